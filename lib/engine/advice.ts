// Adds to an error what its reader can do about it.
import type { Context } from '../context/context'
import type { Source } from '../context/source'
import type { Fault } from '../core/fault'
import { isOfNames, originAt } from '../core/layer'
import { provenanceOf } from '../core/provenance'
import { isIndex, type Path } from '../core/tree'
import type { Stack } from './stack'

/** How zod, valibot and arktype say that a key is missing. Any other message is the author's own, and stays. */
const STOCK_MESSAGE =
  /^(Required$|Expected number, received nan$|Invalid (input|option|key|type|literal|discriminator|enum))|\(was missing\)$/

export function withAdvice(
  errors: Fault[],
  stack: Stack,
  context: Context,
  shorten: (place: string) => string,
): Fault[] {
  const contendersAt = provenanceOf(stack.layers, stack.rules.ruleOf)
  return errors.map((fault) => {
    const { path = [], reason } = fault
    if (fault.isUnset) {
      const description = stack.rules.declared.at(path).nodes.find((node) => node.description)?.description
      const state = STOCK_MESSAGE.test(reason) ? 'not set' : reason.replace(/\.$/, '')
      const ways = listed(waysToSet(path, stack, context, shorten))
      return {
        ...fault,
        reason: state,
        advice: `${description ? ` (${description})` : ''}${ways && `. Set ${ways}`}`,
      }
    }
    const [winner] = fault.origin || path.length === 0 ? [] : contendersAt(path)
    const origin = fault.origin ?? (winner && originAt(winner.layer, winner.path))
    const layer = stack.layers.find(
      (each) => each.advice && each.origin.name === origin?.name && each.origin.line === origin.line,
    )
    return layer && fault.code !== 'RCASCADE_UNKNOWN_KEY' ? { ...fault, advice: `; ${layer.advice}` } : fault
  })
}

/** Each variable, then each flag, then the highest file. */
function waysToSet(
  path: Path,
  { batches }: Stack,
  context: Context,
  shorten: (place: string) => string,
): string[] {
  const highestFirst = [...batches].reverse()
  const names = spellingsOf(
    path,
    highestFirst.flatMap(({ source }) => source ?? []),
    context,
  )
  // A file that is there comes first: a new `.shoprc` would hide a `.shoprc.yaml`.
  const withFiles = highestFirst.filter(({ source }) => source && !source.spell)
  const read = withFiles.flatMap(({ layers }) =>
    layers.filter((layer) => layer.origin.kind === 'file' && !isOfNames(layer)).reverse(),
  )
  const file = read[0]
    ? shorten(read[0].origin.name)
    : withFiles.flatMap(({ source }) => source?.newFile?.(context) ?? [])[0]
  const isFlag = (name: string): boolean => name.startsWith('-')
  return [
    ...names.filter((name) => !isFlag(name)),
    ...names.filter(isFlag),
    ...(file ? [`${path.join('.')} in ${file}`] : []),
  ]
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
