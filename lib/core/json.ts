/** The parsed text, or `fallback`. V8's error is dropped, since it quotes the text, which may hold a secret. */
export function jsonOr(text: string, fallback?: unknown): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return fallback
  }
}
