// What `.env` files add to the variables of a load.
import { fault as faultAt, isFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_BYTES, MAX_DEPTH } from '../../core/limits'
import { groupBy } from '../../core/lists'
import { fillReferences } from '../../core/references'
import { isSecretName } from '../../core/secrets/names'
import { namesOf, variableNamed, type Variables } from '../../core/variables'
import type { DotenvEntry } from '../../formats/dotenv/index'

export interface FileVariable extends DotenvEntry {
  file: string
  /** Its value was made from a variable with a secret's name. */
  isSecret?: boolean
}

/** On Windows, `Path` and `PATH` are one variable. */
function inOneCase(name: string): string {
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

/** Fills in references, from the real variables and then from the entries. What cannot be filled in is a fault. */
export function expanded(entries: FileVariable[], real: Variables, skipsEmpty: boolean): FileVariable[] {
  const byName = groupBy(entries, ({ name }) => inOneCase(name))
  const done = new Map<FileVariable, FileVariable>()

  const expand = (entry: FileVariable, trail: FileVariable[]): FileVariable => {
    if (entry.fault || entry.isLiteral) return entry
    const refuse = (cause: string): Error =>
      faultAt('RCASCADE_INTERPOLATION', fileOrigin(entry.file, entry.line), `${entry.name}: ${cause}`)
    let isSecret = false
    const variable = (name: string): string | undefined => {
      isSecret ||= isSecretName(name)
      const value = variableNamed(name, real)
      if (value !== undefined && (value !== '' || !skipsEmpty)) return value
      // `A=${A}:x` means the A of a lower file.
      const namesakes = byName.get(inOneCase(name)) ?? []
      const inner = namesakes[(namesakes as FileVariable[]).indexOf(entry) + 1]
      if (!inner) return undefined
      if (trail.includes(inner) || trail.length > MAX_DEPTH)
        throw refuse(`the variable ${name} refers back to it`)
      const {
        value: text,
        fault,
        isSecret: holdsSecret,
      } = done.get(inner) ?? expand(inner, [...trail, entry])
      if (fault) throw fault
      if (text.length > MAX_BYTES / 32) throw refuse(`the variable ${name} is too long to fill in`)
      isSecret ||= !!holdsSecret
      return text
    }
    try {
      // Only before a brace is `$$` an escape, so that a password may hold it.
      const filled = fillReferences(entry.value, {
        variable,
        escape: '[$\\\\]\\$(?=\\{)',
        advice: 'write \\${ for a ${',
      })
      if ('cause' in filled) throw refuse(filled.cause)
      done.set(entry, { ...entry, value: filled.text, isSecret })
    } catch (fault) {
      if (!isFault(fault)) throw fault
      done.set(entry, { ...entry, fault })
    }
    return done.get(entry) as FileVariable
  }
  return entries.map((entry) => done.get(entry) ?? expand(entry, []))
}
