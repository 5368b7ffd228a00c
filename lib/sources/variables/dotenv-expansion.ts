import type { Context } from '../../context/context'
import { inOneCase } from '../../core/any-case'
import { fault as faultAt, isFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_BYTES, MAX_DEPTH } from '../../core/limits'
import { groupBy } from '../../core/lists'
import { fillReferences, type Filled } from '../../core/references'
import { warningAt } from '../../core/reporter'
import { isSecretName } from '../../core/secrets/names'
import { fillAsShell } from '../../core/shell-references'
import { variableNamed } from '../../core/variables'
import type { FileVariable } from './dotenv-variables'

const BARE_REFERENCE = /(?<![\\$])\$([A-Za-z_]\w*)/g

/** Fills in references, from the real variables and then from the entries. What cannot be filled in is a fault. */
export function expanded(
  entries: FileVariable[],
  { skipsEmpty, asShell }: { skipsEmpty: boolean; asShell: boolean },
  { variables: real, warn }: Pick<Context, 'variables' | 'warn'>,
): FileVariable[] {
  const byName = groupBy(entries, ({ name }) => inOneCase(name))
  const done = new Map<FileVariable, FileVariable>()

  const fill = (entry: FileVariable, variable: (name: string) => string | undefined): Filled => {
    const remark = (reason: string): void =>
      warn(
        warningAt('RCASCADE_INTERPOLATION', fileOrigin(entry.file, entry.line), `${entry.name}: ${reason}`),
      )
    if (asShell) return fillAsShell(entry.value, variable, remark)
    for (const [, name = ''] of entry.value.matchAll(BARE_REFERENCE))
      if (Object.hasOwn(real, name) || byName.get(inOneCase(name))?.some((other) => other !== entry))
        remark(`$${name} stays as it is; write \${${name}} to fill it in, or single quotes to keep it`)
    // Only before a brace is `$$` an escape, so that a password may hold it.
    return fillReferences(entry.value, {
      variable,
      escape: '[$\\\\]\\$(?=\\{)',
      advice: 'write \\${ for a ${',
    })
  }

  const meantIn = (entry: FileVariable, name: string): FileVariable | undefined => {
    const namesakes: FileVariable[] = byName.get(inOneCase(name)) ?? []
    const isOwn = inOneCase(name) === inOneCase(entry.name)
    // `A=${A}:x` means the A of a lower file.
    const usual = namesakes[isOwn ? namesakes.findIndex(({ file }) => file === entry.file) + 1 : 0]
    if (!asShell) return usual
    // To a shell, a name that a file sets twice has the value of the nearest line above.
    let above = isOwn ? entry : usual?.file === entry.file ? usual : undefined
    while (above && above.line >= entry.line) above = above.replaces
    return above ?? usual
  }

  const expand = (entry: FileVariable, trail: FileVariable[]): FileVariable => {
    if (entry.fault || entry.isLiteral) return entry
    const refuse = (cause: string): Error =>
      faultAt('RCASCADE_INTERPOLATION', fileOrigin(entry.file, entry.line), `${entry.name}: ${cause}`)
    let isSecret = false
    const variable = (name: string): string | undefined => {
      isSecret ||= isSecretName(name)
      const value = variableNamed(name, real)
      if (value !== undefined && (value !== '' || !skipsEmpty)) return value
      const inner = meantIn(entry, name)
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
      const filled = fill(entry, variable)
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
