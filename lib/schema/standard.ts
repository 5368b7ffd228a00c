import { messageOf, type Fault } from '../core/fault'
import type { Path } from '../core/tree'

export interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export type Verdict<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] }

/** The interface that zod, valibot, arktype and others share: https://standardschema.dev */
export interface StandardSchema<Output = unknown, Input = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Verdict<Output> | Promise<Verdict<Output>>
    readonly types?: { readonly output: Output; readonly input?: Input } | undefined
  }
}

export function pathOf({ path = [] }: Issue): Path {
  // Spread, since a library's own list class may map to something else.
  return [...path].map((part) => String(typeof part === 'object' ? part.key : part))
}

interface ZodSchema {
  safeParseAsync?(value: unknown): Promise<{ data?: unknown; error?: { issues: Issue[] } }>
}

/**
 * zod's standard interface first tries without waiting. So an asynchronous check would run twice, and nobody would
 * hear the first run fail.
 */
export function verdictOf(
  schema: StandardSchema,
  value: unknown,
  canWait: boolean,
): Verdict<unknown> | Promise<Verdict<unknown>> {
  const isZod = (schema['~standard'] as { vendor?: string }).vendor === 'zod'
  const parsing = canWait && isZod ? (schema as ZodSchema).safeParseAsync?.(value) : undefined
  if (!parsing) return schema['~standard'].validate(value)
  return parsing.then(({ data, error }) => (error ? { issues: error.issues } : { value: data }))
}

/**
 * zod answers with a promise when a transform throws, as if it were asynchronous. For a caller that cannot wait,
 * this throws the transform's error instead. It returns if the schema really is asynchronous.
 */
export function throwHiddenError(schema: StandardSchema, value: unknown): void {
  try {
    // zod's compiled parser trips over a promise, where the plain one says so.
    ;(schema as { safeParse?(value: unknown, options: object): unknown }).safeParse?.(value, {
      jitless: true,
    })
  } catch (error) {
    if (!/synchronous parse/i.test(messageOf(error))) throw error
  }
}

/** `got` is for our own readers, which leave the value out of their message so that a secret can be masked. */
export function faultOfIssue(issue: Issue & { got?: unknown }, base: Path = []): Fault {
  return {
    code: 'RCASCADE_INVALID',
    reason: issue.message,
    path: [...base, ...pathOf(issue)],
    got: issue.got,
    foreign: !('got' in issue),
  }
}
