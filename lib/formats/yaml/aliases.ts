import type { Path } from '../../core/tree'
import { startsWith } from '../editing/data'
import type { YamlSpan } from '../span'

/** The places whose value comes from the key, or from what holds it, through an alias. For a merge that is the merging mapping. */
export function aliasesOf(root: YamlSpan, key: Path): Path[] {
  const nodes = nodesIn(root, [])
  const reached = [key]
  for (const place of reached) {
    const touched = nodes.filter(
      ({ path, span }) => span.anchor && (startsWith(place, path) || startsWith(path, place)),
    )
    for (const { path, span } of nodes)
      if (span.alias && !reached.includes(path) && touched.some((each) => each.span.anchor === span.alias))
        reached.push(path)
  }
  return reached.slice(1).map((path) => (path.includes('<<') ? path.slice(0, path.indexOf('<<')) : path))
}

function nodesIn(span: YamlSpan, path: Path): { path: Path; span: YamlSpan }[] {
  const inner = (span.members ?? []).flatMap(({ keys, value }) => nodesIn(value, [...path, ...keys]))
  return span.anchor || span.alias ? [{ path, span }, ...inner] : inner
}

/** Whether an alias outside a span needs an anchor inside it. With `isKept`, the span's own anchor stays. */
export function holdsUsedAnchor(root: YamlSpan, span: YamlSpan, isKept: boolean): boolean {
  const inside = nodesIn(span, []).map((node) => node.span)
  const anchors = inside.filter((each) => !isKept || each !== span).map(({ anchor }) => anchor)
  return nodesIn(root, []).some(
    ({ span: other }) => other.alias && !inside.includes(other) && anchors.includes(other.alias),
  )
}
