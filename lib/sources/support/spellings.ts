// The name that sets a key, as a person would type it.
import type { Context } from '../../context/context'
import type { Path } from '../../core/tree'
import { prefixesOf } from './prefixes'

function wordsOf(key: string, gap: string): string {
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|[-_.]/g, gap)
}

/** None for a key that no name can spell, or that an empty prefix would not find. */
export function variableFor(path: Path, prefix: string | undefined, context: Context): string[] {
  const name = (
    prefixesOf(context.name, prefix).at(-1) + path.map((key) => wordsOf(key, '_')).join('__')
  ).toUpperCase()
  const isFound = prefix !== '' || context.known().keys.has(path[0] as string)
  return isFound && /^[A-Z_]\w*$/.test(name) ? [name] : []
}

export function flagFor(path: Path): string[] {
  const name = path.map((key) => wordsOf(key, '-').toLowerCase()).join('.')
  return /^[\w.-]+$/.test(name) ? [`--${name}`] : []
}
