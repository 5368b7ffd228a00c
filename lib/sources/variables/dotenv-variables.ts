// What `.env` files add to the variables of a load.
import { namesOf, type Variables } from '../../core/variables'
import type { DotenvEntry } from '../../formats/dotenv/index'

export interface FileVariable extends DotenvEntry {
  file: string
  /** An earlier line of the file for the same name. */
  replaces?: FileVariable | undefined
  /** Its value was made from a variable with a secret's name. */
  isSecret?: boolean
}

/** On Windows, `Path` and `PATH` are one variable. */
export function inOneCase(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name
}

/**
 * `higher`, and beneath it `entries`, of which the earlier win. Asking for one that has a fault throws that, so a fault
 * stops only a load that uses the variable.
 */
export function variablesOver(higher: Variables, entries: FileVariable[], skipsEmpty: boolean): Variables {
  const variables: Variables = {}
  const names = new Map<string, string>()
  const define = (name: string, property: PropertyDescriptor): void => {
    if (names.has(inOneCase(name))) return
    names.set(inOneCase(name), name)
    Object.defineProperty(variables, name, { ...property, configurable: true })
  }
  const plain = (value: unknown): PropertyDescriptor => ({ value, enumerable: true, writable: true })

  for (const name of namesOf(higher)) {
    const own = Object.getOwnPropertyDescriptor(higher, name)
    if (own?.get && !own.enumerable) define(name, own)
    else if (higher[name] !== undefined && (higher[name] !== '' || !skipsEmpty))
      define(name, plain(higher[name]))
  }
  for (const { name, value, fault } of entries) {
    const refusing = {
      get(): never {
        throw fault
      },
      set: (text: string) => void Object.defineProperty(variables, name, plain(text)),
    }
    if (name) define(name, fault ? refusing : plain(value))
  }
  return process.platform === 'win32' ? inAnyCase(variables, names) : variables
}

/** By way of the prototype, since `structuredClone` refuses a Proxy. */
function inAnyCase(variables: Variables, names: Map<string, string>): Variables {
  const get = (plain: object, name: string | symbol): unknown => {
    const spelled = typeof name === 'string' && names.get(inOneCase(name))
    return spelled && Object.hasOwn(variables, spelled) ? variables[spelled] : Reflect.get(plain, name)
  }
  return Object.setPrototypeOf(variables, new Proxy({}, { get })) as Variables
}
