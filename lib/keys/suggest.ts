import { fold, type Shape } from './shape'

const indexes = new WeakMap<Shape, Map<string, string>>()

/** The declared path that `key` nearly spells: one letter added, dropped, changed or moved. */
export function suggest(key: string, shape: Shape): string[] | undefined {
  const folded = fold(key).replaceAll('.', '')
  const index = indexOf(shape)
  const near =
    shape.matches(folded)[0] ??
    variantsOf(folded)
      .map((variant) => index.get(variant))
      .find(Boolean)
  if (near) return [near]
  // `SHOP_DB_HOTS` arrives as one key.
  for (let length = 1; length < Math.min(folded.length, 40); length++) {
    const [parent] = shape.matches(folded.slice(0, length))
    const rest = parent && suggest(folded.slice(length), shape.child(parent))
    if (rest) return [parent, ...rest]
  }
  return undefined
}

/** Two words are near if they share a variant, so a look-up replaces comparing every pair. */
function variantsOf(word: string): string[] {
  if (word.length < 3 || word.length > 40) return []
  return [
    word,
    ...Array.from(word.length > 3 ? word : '', (_, index) => word.slice(0, index) + word.slice(index + 1)),
  ]
}

function indexOf(shape: Shape): Map<string, string> {
  let index = indexes.get(shape)
  if (!index) {
    indexes.set(shape, (index = new Map()))
    for (const key of shape.keys.keys()) for (const variant of variantsOf(fold(key))) index.set(variant, key)
  }
  return index
}
