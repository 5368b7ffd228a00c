// Where the tool has a parser of its own, that alone says which flags were typed, to every source.
import type { Context } from '../../../context/context'
import { SILENT } from '../../../core/reporter'
import type { TypedArgs, TypedFlag } from './typed-flag'

export type FlagReader = (context: Context) => TypedArgs

/** Keyed by what a load's copies of its context share. */
const readers = new WeakMap<object, FlagReader>()

export function shareReader(reader: FlagReader, { claims }: Context): void {
  readers.set(claims, reader)
}

/** Undefined if the load has no parser. */
export function parsedFlags(context: Context): TypedFlag[] | undefined {
  const reader = readers.get(context.claims)
  // The parser's own source gives the warnings and errors.
  const engine = reader && { ...context.engine, fail: SILENT.warn }
  return reader?.(
    Object.create(context, { warn: { value: SILENT.warn }, engine: { value: engine } }) as Context,
  ).flags
}

export function namesOf({ key, spellings }: TypedFlag): string[] {
  return [...spellings, `--${key}`]
}
