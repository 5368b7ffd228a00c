export interface Place {
  /** A file, a variable or a flag. */
  name: string
  line?: number
  column?: number
}

/** An error about one input. `reason` is the message without the place, and never quotes the input. */
export interface Fault extends Error {
  code: string
  reason: string
  place: Place
}

export function describePlace({ name, line, column }: Place): string {
  return [name, line, column].filter((part) => part !== undefined).join(':')
}

export function fault(code: string, place: Place, reason: string, Kind: ErrorConstructor = Error): Fault {
  return Object.assign(new Kind(`${describePlace(place)}: ${reason}`), { code, reason, place })
}

export function syntaxFault(place: Place, reason: string): Fault {
  return fault('RCASCADE_SYNTAX', place, reason, SyntaxError)
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code
}

/** Anything can be thrown. */
export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error)
}
