import type { Variables } from '../core/process'

/** In lower case. Shells allow no dash in a name, so the app `my-app` also answers to `my_app_`. */
export function prefixesOf(name: string, prefix?: string): string[] {
  if (prefix !== undefined)
    return [(prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`).toLowerCase()]
  const exact = `${name.toLowerCase()}_`
  return [exact, exact.replace(/^@/, '').replace(/\W/g, '_')]
}

export interface Prefixed {
  name: string
  /** The name without its prefix. */
  rest: string
  value: string
}

export function variablesWith(prefixes: string[], variables: Variables): Prefixed[] {
  const found: Prefixed[] = []
  Object.getOwnPropertyNames(variables).forEach((name) => {
    const prefix = prefixes.find((candidate) => name.slice(0, candidate.length).toLowerCase() === candidate)
    if (prefix === undefined) return
    const value = variables[name]
    if (value !== undefined) found.push({ name, rest: name.slice(prefix.length), value })
  })
  return found
}
