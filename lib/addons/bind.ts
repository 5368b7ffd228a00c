// `rcascade/bind`
import { printable, showValue } from '../core/display'
import { maskKey } from '../core/secrets/text'
import { hasKeys, isTree, ownValue, type Tree } from '../core/tree'
import { configError, unknownError } from './errors'

export interface BindOptions {
  /** Binds only what is below this dotted path, which is left out of the names. */
  root?: string | undefined
  /** Goes before each name, with a dot between. */
  prefix?: string | undefined
  /** Also binds each inner object. */
  objects?: boolean | undefined
}

/** The part of a `Config` that is needed, whatever the type of its values. */
interface Bindable {
  readonly values: unknown
  toJSON(): unknown
}

/** Hands each leaf to `register` under its dotted name. Returns a log line for each, with secrets masked. */
export function bind(
  config: Bindable,
  register: (name: string, value: unknown) => unknown,
  options: BindOptions = {},
): string[] {
  const { root, prefix, objects } = options
  const bindings = new Map<string, { value: unknown; shown: unknown }>()

  const collect = (tree: Tree, shownTree: unknown, start: string): void => {
    for (const [key, value] of Object.entries(tree)) {
      const [name, shown] = [start + key, ownValue(shownTree, maskKey(key))]
      const isInner = hasKeys(value)
      if (!isInner || objects) {
        if (bindings.has(name))
          throw configError('RCASCADE_KEY_CLASH', `two keys would be bound as "${name}"`)
        bindings.set(name, { value, shown })
      }
      if (isInner) collect(value, shown, `${name}.`)
    }
  }
  const [tree, shownTree] = descend(config, root)
  collect(tree, shownTree, prefix ? prefix.replace(/\.?$/, '.') : '')

  return Array.from(bindings, ([name, { value, shown }]) => {
    register(name, value)
    return `${printable(maskKey(name))} = ${showValue(shown)}`
  })
}

/** The values at the root, and the same masked. */
function descend(config: Bindable, root = ''): [Tree, unknown] {
  let [tree, shown, above] = [config.values as Tree, config.toJSON(), '']
  for (const key of root ? root.split('.') : []) {
    const child = ownValue(tree, key)
    if (!isTree(child)) {
      const roots = Object.keys(tree).filter((other) => isTree(tree[other]))
      throw unknownError(
        'root',
        root,
        roots.map((other) => above + other),
      )
    }
    ;[tree, shown, above] = [child, ownValue(shown, key), `${above}${key}.`]
  }
  return [tree, shown]
}
