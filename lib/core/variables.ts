export type Variables = Record<string, string | undefined>

export interface Prefixed {
  name: string
  /** The name without its prefix. */
  rest: string
  value: string
}

/** The variables that start, in any letter case, with one of the `prefixes`, which are in lower case. */
export function variablesWith(prefixes: string[], variables: Variables): Prefixed[] {
  const found: Prefixed[] = []
  // On process.env this takes half the time of Object.keys.
  Object.getOwnPropertyNames(variables).forEach((name) => {
    const prefix = prefixes.find((candidate) => name.slice(0, candidate.length).toLowerCase() === candidate)
    const value = prefix === undefined ? undefined : variables[name]
    if (value !== undefined) found.push({ name, rest: name.slice(prefix?.length), value })
  })
  return found
}

export function partsOf(rest: string): string[] {
  return rest.split('__').filter(Boolean)
}
