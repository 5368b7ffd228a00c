/** A number, unless that would lose something, as with `0042` and `1.10`. */
export function numberIfExact(text: string): unknown {
  const number = Number(text)
  return Number.isFinite(number) && `${number}` === text ? number : text
}
