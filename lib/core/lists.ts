/** `toReversed`, which Node 18 lacks. */
export function reversed<Item>(items: readonly Item[]): Item[] {
  return [...items].reverse()
}

/** Each item once, at its last place. */
export function lastOfEach<Item>(items: readonly Item[]): Item[] {
  return [...new Set(reversed(items))].reverse()
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>()
  for (const item of items) {
    const key = keyOf(item)
    if (groups.has(key)) groups.get(key)?.push(item)
    else groups.set(key, [item])
  }
  return groups
}
