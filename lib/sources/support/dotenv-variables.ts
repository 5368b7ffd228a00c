// What `.env` files add to the variables of a load.
import { fault, isFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_BYTES, MAX_DEPTH } from '../../core/limits'
import { groupBy } from '../../core/lists'
import { fillReferences } from '../../core/references'
import { isSecretName } from '../../core/secrets/names'
import { variableNamed, variablesWith, type Variables } from '../../core/variables'
import type { DotenvEntry } from '../../formats/dotenv'

export interface FileVariable extends DotenvEntry {
  file: string
  /** Its value was made from a variable with a secret's name. */
  isSecret?: boolean
}

/** On Windows, `Path` and `PATH` are one variable. */
function idOf(name: string): string {
  return process.platform === 'win32' ? name.toUpperCase() : name
}

/**
 * `higher`, and beneath it `entries`, of which the earlier win. Asking for one that has a flaw throws that, so a flaw
 * stops only a load that uses the variable.
 */
export function variablesOver(higher: Variables, entries: FileVariable[], skipsEmpty: boolean): Variables {
  const variables: Variables = {}
  const names = new Map<string, string>()
  const flaws = new Map<string, Error>()
  const real = variablesWith([''], higher).filter(({ value }) => value !== '' || !skipsEmpty)
  for (const { name, value, flaw } of [...real, ...entries] as DotenvEntry[]) {
    const id = idOf(name)
    if (names.has(id) || flaws.has(id)) continue
    if (flaw) flaws.set(id, flaw)
    else Object.assign(variables, { [names.set(id, name).get(id) as string]: value })
  }
  return new Proxy(variables, {
    get(target, name) {
      if (typeof name === 'symbol' || name in target) return Reflect.get(target, name)
      const spelled = names.get(idOf(name))
      if (flaws.has(idOf(name))) throw flaws.get(idOf(name))
      return spelled === undefined ? higher[name] || undefined : target[spelled]
    },
  })
}

/** Fills in references, from the real variables and then from the entries. What cannot be filled in is a flaw. */
export function expanded(entries: FileVariable[], real: Variables, skipsEmpty: boolean): FileVariable[] {
  const byName = groupBy(entries, ({ name }) => idOf(name))
  const done = new Map<FileVariable, FileVariable>()

  const expand = (entry: FileVariable, trail: FileVariable[]): FileVariable => {
    if (entry.flaw || entry.isLiteral) return entry
    const refuse = (cause: string): Error =>
      fault('RCASCADE_INTERPOLATION', fileOrigin(entry.file, entry.line), `${entry.name}: ${cause}`)
    let isSecret = false
    const variable = (name: string): string | undefined => {
      isSecret ||= isSecretName(name)
      const value = variableNamed(name, real)
      if (value !== undefined && (value !== '' || !skipsEmpty)) return value
      // `A=${A}:x` means the A of a lower file.
      const rivals = byName.get(idOf(name)) ?? []
      const inner = rivals[(rivals as FileVariable[]).indexOf(entry) + 1]
      if (!inner) return undefined
      if (trail.includes(inner) || trail.length > MAX_DEPTH)
        throw refuse(`the variable ${name} refers back to it`)
      const { value: text, flaw, isSecret: holdsSecret } = done.get(inner) ?? expand(inner, [...trail, entry])
      if (flaw) throw flaw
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
    } catch (flaw) {
      if (!isFault(flaw)) throw flaw
      done.set(entry, { ...entry, flaw })
    }
    return done.get(entry) as FileVariable
  }
  return entries.map((entry) => done.get(entry) ?? expand(entry, []))
}
