// Adds to an error what its reader can do about it.
import type { Context } from '../context/context'
import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import { describeOrigin, isOfNames, originAt, shortened } from '../core/layer'
import { isIndex, leavesOf, outerPaths, type Path, type Tree } from '../core/tree'
import { layersIn, type Batch, type Stack } from './stack'

/** How zod, valibot and arktype say that a key is missing. Any other message is the author's own, and stays. */
const STOCK_MESSAGE =
  /^(Required$|Expected number, received nan$|Invalid (input|option|key|type|literal|discriminator|enum))|\(was missing\)$/

export function withAdvice(errors: Fault[], stack: Stack, context: Context): Fault[] {
  if (errors.length === 0) return errors
  const givenAt = stack.provenance()
  const emptyVariables = new Set(
    stack.layersAsGiven
      .filter(({ kind, origin }) => kind === 'names' && (origin.kind === 'env' || origin.line))
      .filter(({ data }) => leavesOf(data as Tree).every(([, value]) => value === ''))
      .map(({ origin }) => describeOrigin(origin)),
  )
  return errors.map((fault) => {
    const { path = [], reason } = fault
    if (fault.isUnset) {
      const { description } = stack.rules.declared.at(path)
      const state = STOCK_MESSAGE.test(reason) ? 'not set' : reason.replace(/\.$/, '')
      const ways = listed(waysToSet(path, stack, context))
      return {
        ...fault,
        reason: state,
        advice: `${description ? ` (${description})` : ''}${ways && `. Set ${ways}`}`,
      }
    }
    const [winner] = fault.origin || path.length === 0 ? [] : givenAt(path)
    const origin = fault.origin ?? (winner && originAt(winner.layer, winner.path))
    if (!origin || fault.code === 'RCASCADE_UNKNOWN_KEY' || !emptyVariables.has(describeOrigin(origin)))
      return fault
    const option = `${origin.kind === 'env' ? 'fromEnv(' : 'fromDotenv(path, '}{ empty: 'unset' })`
    return { ...fault, advice: `; ${option} takes an empty variable as not set` }
  })
}

/** Each variable, then each flag, then the highest file. */
function waysToSet(path: Path, { batches }: Stack, context: Context): string[] {
  const highestFirst = [...batches].reverse()
  const names = spellingsOf(
    path,
    highestFirst.flatMap(({ source }) => source ?? []),
    context,
  )
  // A file that is there comes first: a new `.shoprc` would hide a `.shoprc.yaml`.
  const withFiles = highestFirst.filter(({ source }) => source && !source.spell)
  const isGuarded = [...outerPaths(path), path].some(
    (each) => context.engine.declared.at(each).fields.project === false,
  )
  const read = withFiles.flatMap((batch) =>
    layersIn(batch)
      .filter((layer) => layer.origin.kind === 'file' && !isOfNames(layer) && !(isGuarded && layer.project))
      .reverse(),
  )
  const file = read[0]
    ? shortened(read[0].origin.name, context.cwd)
    : shortened(
        (isGuarded ? [] : withFiles).flatMap((batch) => newFilesOf(batch, context))[0] ?? '',
        context.cwd,
      )
  const isFlag = (name: string): boolean => name.startsWith('-')
  return [
    ...names.filter((name) => !isFlag(name)),
    ...names.filter(isFlag).slice(0, 1),
    ...(file ? [`${path.join('.')} in ${file}`] : []),
  ]
}

/** The files that a source would read if they were there. */
export function newFilesOf({ source, files }: Batch, context: Context): string[] {
  return source?.newFile ? [source.newFile(context)] : files
}

/** What would set a key through each source. `describe` lists the same. */
export function spellingsOf(path: Path, sources: readonly Source[], context: Context): string[] {
  // An index in a variable or a flag would make a new list, without the other values of this one.
  return path.some(isIndex)
    ? []
    : [...new Set(sources.flatMap((source) => source.spell?.(path, context) ?? []))]
}

function listed(ways: string[]): string {
  return ways.length < 3 ? ways.join(' or ') : `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1)}`
}
