import { MAX_DEPTH, tooDeep } from '../core/limits'
import { leadsToPrototype, ownValue, type Tree } from '../core/tree'
import { partsOf, variablesWith, type Variables } from '../core/variables'

/** Each variable that starts with the prefix, and the keys that the rest of its name spells. */
export function variablesUnder(prefix: string, env: Variables): { name: string; path: string[] }[] {
  return variablesWith([prefix.toLowerCase()], env).flatMap(({ name, rest }) => {
    const path = partsOf(rest)
    if (path.length > MAX_DEPTH) throw tooDeep({ kind: 'env', name })
    return path.length > 0 ? [{ name, path }] : []
  })
}

export function nestVariables(prefix: string, env: Variables): Tree {
  const tree: Tree = {}
  for (const { name, path } of variablesUnder(prefix, env)) assign(tree, path, env[name])
  return tree
}

/** As in rc, `app_db=x` beats `app_db__host=h`, whichever comes first. */
function assign(tree: Tree, [key = '', ...rest]: string[], value: unknown): void {
  if (rest.length === 0) {
    tree[key] = value
    return
  }
  const child = ownValue(tree, key) ?? {}
  if (typeof child !== 'object' || leadsToPrototype(key, child)) return
  assign((tree[key] = child as Tree), rest, value)
}
