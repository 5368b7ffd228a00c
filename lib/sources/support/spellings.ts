// Between keys and the names that set them, as a person would type those.
import type { Context } from '../../context/context'
import { idOf, type Path } from '../../core/tree'
import { partsOf } from '../../core/variables'
import { matchPath } from '../../keys/match'
import { prefixesOf } from './prefixes'

/** The key for a part of a variable's name that matches no known key. */
export function respell(part: string, { camelCase }: { camelCase?: string | undefined } = {}): string {
  const allCaps = part === part.toUpperCase()
  if (!allCaps && camelCase !== 'always') return part
  const words = allCaps ? part.toLowerCase() : part.charAt(0).toLowerCase() + part.slice(1)
  return words.replace(/(?<=[^_])_+([^_])/g, (_gap, letter: string) => letter.toUpperCase())
}

/** None for a key that no name can spell, or that an empty prefix would not find. */
export function variableFor(path: Path, prefix: string | undefined, context: Context): string[] {
  const start = (prefixesOf(context.name, prefix).at(-1) as string).toUpperCase()
  if (prefix === '' && !context.known().keys.has(path[0] as string)) return []
  return [path.map((key) => wordsOf(key, '_').toUpperCase()), path]
    .map((parts) => parts.join('__'))
    .filter(
      (rest) =>
        /^[A-Z_]\w*$/i.test(start + rest) &&
        leadsTo(path, (start + rest).toLowerCase(), partsOf(rest), context),
    )
    .map((rest) => start + rest)
    .slice(0, 1)
}

export function flagFor(path: Path, context: Context): string[] {
  return [path.map((key) => wordsOf(key, '-').toLowerCase()), path]
    .map((parts) => parts.join('.'))
    .filter((name) => /^[\w.-]+$/.test(name) && leadsTo(path, `--${name}`, name.split('.'), context))
    .map((name) => `--${name}`)
    .slice(0, 1)
}

function wordsOf(key: string, gap: string): string {
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|[-_.]/g, gap)
}

/** False where the name is another key's, could be several, or is taken as `--config` is. */
function leadsTo(path: Path, name: string, parts: string[], context: Context): boolean {
  if (parts.length === 0 || context.claims.isClaimed(name, 'chooses a file')) return false
  try {
    const match = matchPath({ kind: 'source', name }, parts, context.known())
    return !match.known || idOf(match.path) === idOf(path)
  } catch {
    return false
  }
}
