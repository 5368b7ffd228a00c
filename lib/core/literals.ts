// Literals that both a format and a declared type may meet.

/** Of a text that opens with `YYYY-MM-DD`. `new Date` takes February 30 for a day in March. */
export function isRealDay(text: string): boolean {
  const day = text.slice(0, 10)
  return new Date(day).toJSON()?.startsWith(day) ?? false
}

/** `/pattern/flags`, or the pattern alone. */
export function regExpOf(text: string): RegExp | undefined {
  const [, pattern = text, flags] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(text) ?? []
  try {
    return new RegExp(pattern, flags)
  } catch {
    return undefined
  }
}
