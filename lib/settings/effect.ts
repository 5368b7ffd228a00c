// What a load makes of the file once it is written.
import { DEFAULTS, originAt, type Layer, type Origin } from '../core/layer'
import { reversed } from '../core/lists'
import { idOf, isTree, leavesOf, outerPaths, ownValue, valueAt, type Path } from '../core/tree'
import { startsWith } from '../formats/editing/data'
import { identityOf } from '../files/compare'
import { absolute } from '../files/absolute'
import { layersAsRead, type Examined } from './examine'

export function isRead(file: string, examined: Examined): boolean {
  return examined.stack.layers.some(({ origin }) => isIn(file, origin, examined))
}

/** The origin that beats the file, at the key or at any key inside the value. */
export function overriderOf(
  file: string,
  path: Path,
  value: unknown,
  examined: Examined,
): Origin | undefined {
  const paths = isTree(value) ? leavesOf(value, path).map(([keys]) => keys) : [path]
  return paths
    .map((each) => winnerAt(each, examined, { countsAppended: false }))
    .find((origin) => origin && !isIn(file, origin, examined))
}

/** Who gives a key its value, unless the defaults do. A list that is appended beats nothing, but does set its key. */
export function winnerAt(path: Path, examined: Examined, { countsAppended = true } = {}): Origin | undefined {
  const { stack, errors, isRc } = examined
  const refusedAt = (layer: Layer, rank: number): Origin | undefined =>
    stack.fits[rank]?.errors.find(
      (fault) => !isRc && !layer.lost && fault.path?.length && startsWith(path, fault.path),
    )?.origin
  for (const [rank, layer] of reversed([...layersAsRead(examined).entries()])) {
    const refused = errors.length > 0 && refusedAt(layer, rank)
    if (refused) return refused
    const whole = outerPaths(path).find((outer) => layer.whole?.has(idOf(outer)))
    const keys = layer.lost ? undefined : (keysThatCover(layer.data, path) ?? whole)
    if (!keys) continue
    const isAppended =
      Array.isArray(valueAt(layer.data, keys)) && stack.rules.ruleOf(layer, keys) === 'append'
    if (isAppended && !countsAppended) continue
    return layer.origin.kind === DEFAULTS.kind ? undefined : originAt(layer, keys)
  }
  return undefined
}

/** The path, or its part up to something other than an object. Undefined if the data says nothing there. */
function keysThatCover(data: unknown, [key, ...rest]: Path): Path | undefined {
  if (key === undefined || !isTree(data)) return []
  const inner = Object.hasOwn(data, key) ? keysThatCover(ownValue(data, key), rest) : undefined
  return inner && [key, ...inner]
}

export function isIn(file: string, { kind, name }: Origin, { context }: Examined): boolean {
  return kind === 'file' && identityOf(absolute(name, context)) === identityOf(file)
}
