import { maskKey } from '../../core/secrets/text'
import { isContainer, isTree, ownValue, type Path, type Tree } from '../../core/tree'
import { ConfigError, type Config, type Problem } from '../../load'
import type { Inspector } from '../../result/inspector'
import { judge } from './public-values'

/** The listed paths of a config, as data for a bundle. Anyone can read a bundle, so a secret has to be listed itself. */
export function exposedValues(
  config: Config,
  { isKnownSecret }: Pick<Inspector, 'isKnownSecret'>,
  paths: readonly string[],
  warn: (warning: Problem) => void,
): Tree {
  const problems: Problem[] = []
  const listed = new Set(paths)
  const refuse = (path: Path, code: string, reason: string): void =>
    void problems.push(problemAt(path, code, reason))

  const isNamed = (path: Path, value: unknown): boolean => judge(path, value, undefined) === 'secret'

  const vet = (value: unknown, shown: unknown, path: Path, holder: unknown): void => {
    if (isContainer(value) && (isContainer(shown) || !listed.has(path.join('.')))) {
      for (const [key, child] of Object.entries(value))
        vet(child, isContainer(shown) ? shown[key] : shown, [...path, key], value)
    } else if (!isJson(value)) {
      refuse(path, 'RCASCADE_NOT_JSON', 'is no JSON value, so it cannot go into a bundle')
    } else if (value !== shown && !listed.has(path.join('.'))) {
      const verdict = isKnownSecret(path, isNamed) ? 'secret' : judge(path, value, holder)
      const cure = 'expose less, or list this exact path to publish it'
      if (verdict === 'secret') refuse(path, 'RCASCADE_EXPOSED_SECRET', `is a secret; ${cure}`)
      if (verdict === 'unsure') warn(problemAt(path, 'RCASCADE_EXPOSED_SECRET', `may be a secret; ${cure}`))
    }
  }

  const reached = new Set<string>()
  const pick = (tree: Tree, shown: unknown, path: Path, inside: boolean): Tree => {
    const entries = Object.entries(tree).flatMap(([key, value]): [string, unknown][] => {
      const keys = [...path, key]
      const isListed = listed.has(keys.join('.'))
      if (isListed) reached.add(keys.join('.'))
      if (ownValue(shown, key) === '[raw]' && typeof value === 'object') {
        if (inside || isListed)
          refuse(keys, 'RCASCADE_NOT_JSON', 'is raw, so it cannot be vetted for a bundle')
        return []
      }
      if (isTree(value)) {
        const part = pick(value, ownValue(shown, key), keys, inside || isListed)
        return inside || isListed || Object.keys(part).length > 0 ? [[key, part]] : []
      }
      if (!inside && !isListed) return []
      vet(value, ownValue(shown, key), keys, tree)
      if (Array.isArray(value))
        for (const inner of paths) if (inner.startsWith(`${keys.join('.')}.`)) reached.add(inner)
      return [[key, value]]
    })
    return Object.fromEntries(entries)
  }

  const values = pick(config.values, config.toJSON(), [], false)
  for (const path of paths.filter((each) => !reached.has(each))) {
    refuse(
      [path],
      'RCASCADE_MISSING_KEY',
      config.has(path) ? 'lies in a list, which can only be exposed whole' : 'is not set',
    )
  }
  if (problems.length > 0) throw new ConfigError(problems)
  return values
}

function problemAt(path: Path, code: string, reason: string): Problem {
  const shown = path.map(maskKey).join('.')
  return { code, path: shown, message: `expose: ${shown} ${reason}` }
}

function isJson(value: unknown): boolean {
  if (isContainer(value)) return Object.values(value).every(isJson)
  return (
    value === null ||
    value === undefined ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  )
}
