// What `.env` files add to the variables of a load.
import { answerInAnyCase, inOneCase } from '../../core/any-case'
import { namesOf, type Variables } from '../../core/variables'
import type { DotenvEntry } from '../../formats/dotenv/index'

export interface FileVariable extends DotenvEntry {
  file: string
  /** An earlier line of the file for the same name. */
  replaces?: FileVariable | undefined
  /** Its value was made from a variable with a secret's name. */
  isSecret?: boolean
}

/**
 * `higher`, and beneath it `entries`, of which the earlier win. Asking for one that has a fault throws that, so a fault
 * stops only a load that uses the variable.
 */
export function variablesOver(higher: Variables, entries: FileVariable[], skipsEmpty: boolean): Variables {
  const variables: Variables = {}
  const names = new Set<string>()
  const define = (name: string, property: PropertyDescriptor): void => {
    if (names.has(inOneCase(name))) return
    names.add(inOneCase(name))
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
  return answerInAnyCase(variables)
}
