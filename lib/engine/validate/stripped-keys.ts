import { DEFAULTS, isOfNames, originAt, type Origin } from '../../core/layer'
import { isContainer, isTree, ownValue, valueAt, type Path } from '../../core/tree'
import type { FoundKey } from '../../keys/unknown'
import type { Attempt } from './attempt'

/** The keys that an opaque schema neither looked at nor kept. */
export function strippedKeys({ stack, output, asked, issues }: Attempt): FoundKey[] {
  const givenAt = stack.provenance()
  const known = stack.rules.declared.seeing(asked)
  // A schema that refuses may have stopped before it looked for all of its keys.
  const isUnsure = issues.length > 0

  /** A function that copies the input asks for every key, and so hides whether `NAME_FILE` was meant for `name`. */
  const mayNameFile = (path: Path): boolean =>
    /.File$/.test(path.at(-1) as string) &&
    givenAt(path)[0]?.layer.kind === 'names' &&
    isTree(valueAt(output, path.slice(0, -1))) &&
    !stack.rules.declared.at(path.slice(0, -1)).keys.has(path.at(-1) as string)

  const strippedIn = (values: unknown, askedHere: unknown, parent: Path): FoundKey[] =>
    Object.entries(isContainer(values) ? values : {}).flatMap(([key, value]) => {
      const path = [...parent, key]
      const wasAsked = ownValue(askedHere, key) !== undefined
      if (wasAsked && !mayNameFile(path)) return strippedIn(value, ownValue(askedHere, key), path)
      const [winner] = givenAt(path)
      const isKept = valueAt(output, path) !== undefined || value === undefined || Array.isArray(values)
      const shape = known.at(parent)
      if (isKept || !winner || winner.layer.origin === DEFAULTS || (isUnsure && shape.keys.has(key)))
        return []
      const isTolerated = shape.keys.has(key)
      const isName = isOfNames(winner.layer)
      const origin = (): Origin => originAt(winner.layer, winner.path)
      return [
        {
          path,
          shape,
          origin,
          layer: winner.layer,
          isUnsure,
          isLost: (isName || isTolerated) && !isUnsure,
          isTolerated,
        },
      ]
    })
  return strippedIn(stack.values, asked, [])
}
