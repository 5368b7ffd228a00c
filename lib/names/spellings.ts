// The names that set a key, as a person would type them.
import type { Context } from '../context/context'
import { idOf, type Path } from '../core/tree'
import type { Origin } from '../core/layer'
import { listOf } from '../keys/fields'
import type { Match } from '../keys/match'
import type { Shape } from '../keys/shape'
import { keyOfFlag, keyOfVariable } from './key'
import { prefixesOf } from './prefixes'

/** Those that it declares, and its own. A key has none of its own if no name spells it, or an empty prefix would not find it. */
export function variableFor(path: Path, prefix: string | undefined, context: Context): string[] {
  return [
    ...new Set([
      ...listOf(context.engine.declared.at(path).fields.env),
      ...derivedVariableFor(path, prefix, context),
    ]),
  ]
}

export function derivedVariableFor(path: Path, prefix: string | undefined, context: Context): string[] {
  const start = (prefixesOf(context.name, prefix).at(-1) as string).toUpperCase()
  if (prefix === '' && !context.engine.known().keys.has(path[0] as string)) return []
  const { declared, declarations } = context.engine
  const isAnothers = (name: string): boolean =>
    declared.at(path).fields.env !== undefined &&
    !!declarations?.variables.get(name)?.every((key) => idOf(key.path) !== idOf(path))
  return [path.map((key) => wordsOf(key, '_').toUpperCase()), path]
    .map((parts) => parts.join('__'))
    .filter(
      (rest) =>
        /^[A-Z_]\w*$/i.test(start + rest) &&
        leadsTo(path, (start + rest).toLowerCase(), context, (origin, known) =>
          keyOfVariable(rest, origin, known),
        ),
    )
    .map((rest) => start + rest)
    .slice(0, 1)
    .filter((name) => !isAnothers(name))
}

export function flagFor(path: Path, context: Context): string[] {
  return [path.map((key) => wordsOf(key, '-').toLowerCase()), path]
    .map((parts) => parts.join('.'))
    .filter(
      (name) =>
        /^[\w.-]+$/.test(name) &&
        leadsTo(path, `--${name}`, context, (origin, known) => keyOfFlag(name, origin, known)),
    )
    .map((name) => `--${name}`)
    .slice(0, 1)
}

function wordsOf(key: string, gap: string): string {
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|[-_.]/g, gap)
}

/** False where the name is another key's, could be several, or is taken as `--config` is. */
function leadsTo(
  path: Path,
  name: string,
  context: Context,
  keyOf: (origin: Origin, known: Shape) => Match,
): boolean {
  if (context.claims.isClaimed(name, 'chooses a file')) return false
  try {
    const match = keyOf({ kind: 'source', name }, context.engine.known())
    return match.known ? idOf(match.path) === idOf(path) : match.path.length > 0
  } catch {
    return false
  }
}
