// On Windows, `Path` and `PATH` are one variable. A copy of `process.env`, and that of a Worker, have lost this.
import { namesOf, type Variables } from './variables'

export function inOneCase(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name
}

/** Makes the object answer to its names in any case. By way of the prototype, since `structuredClone` refuses a Proxy. */
export function answerInAnyCase(variables: Variables): Variables {
  if (process.platform !== 'win32') return variables
  const get = (plain: object, name: string | symbol): unknown => {
    const isSame = (own: string): boolean => typeof name === 'string' && inOneCase(own) === inOneCase(name)
    const spelled = Object.getOwnPropertyNames(variables).find(isSame)
    return spelled === undefined ? Reflect.get(plain, name) : variables[spelled]
  }
  return Object.setPrototypeOf(variables, new Proxy({}, { get })) as Variables
}

/** The variables themselves where they answer as the platform's do, and else a copy that does. */
export function asThePlatformHas(variables: Variables): Variables {
  if (process.platform !== 'win32') return variables
  const names = namesOf(variables)
  const isAnswered = (name: string): boolean =>
    variables[name.toLowerCase()] === variables[name] && variables[name.toUpperCase()] === variables[name]
  return names.every(isAnswered)
    ? variables
    : answerInAnyCase(Object.fromEntries(names.map((name) => [name, variables[name]])))
}
