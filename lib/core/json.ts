import { losesDigits, MAY_LOSE_DIGITS } from './numbers'

/** The parsed text, or `fallback`. V8's error is dropped, since it quotes the text, which may hold a secret. */
export function jsonOr(text: string, fallback?: unknown): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return fallback
  }
}

/** As `jsonOr`, but a number that would lose digits stays text. */
export function exactJson(text: string, fallback?: unknown): unknown {
  const data = jsonOr(text)
  if (data === undefined || !MAY_LOSE_DIGITS.test(text)) return data === undefined ? fallback : data
  return jsonOr(
    text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.e+-]*)/gi, (token, number?: string) =>
      number && losesDigits(number) ? `"${number}"` : token,
    ),
  )
}
