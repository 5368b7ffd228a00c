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
  for (const name of namesOf(variables)) {
    const prefix = prefixes.find((candidate) => name.slice(0, candidate.length).toLowerCase() === candidate)
    const value = prefix === undefined ? undefined : variables[name]
    if (value !== undefined) found.push({ name, rest: name.slice(prefix?.length), value })
  }
  return found
}

/** Inherited names count too: tests set `process.env = Object.create(env)`. */
export function namesOf(variables: Variables): string[] {
  // On process.env this takes half the time of for…in.
  const names = Object.getOwnPropertyNames(variables)
  const inherited: string[] = []
  for (const name in Object.getPrototypeOf(variables)) inherited.push(name)
  return inherited.length === 0 ? names : [...new Set([...names, ...inherited])]
}

/** One variable, which may be inherited. What every object inherits, such as `toString`, is none. */
export function variableNamed(name: string, variables: Variables): string | undefined {
  const value = variables[name]
  return Object(value) === value ? undefined : value
}

export function partsOf(rest: string): string[] {
  return rest.split('__').filter(Boolean)
}
