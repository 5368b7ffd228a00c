import { provenanceOf } from '../../core/provenance'
import { copy, idOf, isContainer, isTree, ownValue, valueAt, type Path, type Tree } from '../../core/tree'
import { fold } from '../../keys/shape'
import { typeOf } from '../../keys/types'
import { observed } from '../../schema/asked-keys'
import type { StandardSchema } from '../../schema/standard'
import type { Doubt } from '../fit'
import type { Stack } from '../stack'
import type { Steps } from '../steps'
import { ask, type Answer } from './ask'
import { readingsOf, wasUnderstood } from './readings'

/** A doubt that won its key, its path among the merged values, and the doubts that it overrode. */
export type Standing = Doubt & { path: Path; losers: Doubt[] }

/** One reading of all layers, and what the schema said to it. */
export interface Attempt extends Answer {
  stack: Stack
  /** Each before those inside it. */
  doubts: Standing[]
  /** The keys that an opaque schema looked for. */
  asked: Tree
}

export function* attempt(schema: StandardSchema, stack: Stack): Steps<Attempt> {
  const doubts = standingDoubts(stack)
  const merging = doubts.flatMap((doubt) => readingsToMergeWith(doubt, stack))
  if (merging.length > 0) return yield* attempt(schema, stack.again(new Map([...stack.choices, ...merging])))

  const { answer, asked } = yield* askAndObserve(schema, stack)
  const respelled = withKeysOf(asked, stack)
  if (respelled) return yield* attempt(schema, respelled)

  const misunderstood = (answer.issues.length > 0 ? [] : doubts)
    .filter((doubt) => !wasUnderstood(doubt, valueAt(answer.output, doubt.path), valueAt(asked, doubt.path)))
    .map(({ path }) => ({ path, message: 'is of another type', code: 'invalid_type' }))
  return { stack, doubts, asked, ...(misunderstood.length > 0 ? { issues: misunderstood } : answer) }
}

function* askAndObserve(
  schema: StandardSchema,
  { values, rules }: Stack,
): Steps<{ answer: Answer; asked: Tree }> {
  const asked: Tree = {}
  const answer = yield* ask(schema, () => (rules.isOpaque ? observed(values, asked) : copy(values)))
  // structuredClone refuses the observed copy. It would have asked for every key.
  if (!rules.isOpaque || (answer.thrown?.error as Error | undefined)?.name !== 'DataCloneError')
    return { answer, asked }
  return { answer: yield* ask(schema, () => copy(values)), asked: values }
}

/** The schema never sees what was overridden. Text beneath an object, or beneath a list that joins it, is one too. */
function readingsToMergeWith({ value, given, losers }: Standing, { rules }: Stack): [string, unknown][] {
  const joins = Array.isArray(value) ? rules.ruleOf(given.layer, given.path) !== 'replace' : isTree(value)
  if (!joins || !rules.isOpaque) return []
  return losers.flatMap((loser) => {
    const reading =
      typeof loser.value === 'string' && readingsOf(loser).find((each) => typeOf(each) === typeOf(value))
    return reading ? [[loser.id, reading] as [string, unknown]] : []
  })
}

/** The stack with its keys spelled as the schema asked for them, if that changes any: `log-level` for `logLevel`. */
function withKeysOf(asked: Tree, stack: Stack): Stack | undefined {
  const before = countMisspelled(stack.values, asked)
  if (before === 0) return undefined
  const { rules, choices } = stack
  const respelled = stack.again(choices, { ...rules, declared: rules.declared.seeing(asked) })
  return countMisspelled(respelled.values, asked) < before ? respelled : undefined
}

function countMisspelled(values: unknown, asked: unknown): number {
  if (!isContainer(values) || !isTree(asked)) return 0
  const folded = new Set(Object.keys(asked).map(fold))
  return Object.entries(values).reduce(
    (count, [key, value]) =>
      count +
      (Object.hasOwn(asked, key)
        ? countMisspelled(value, ownValue(asked, key))
        : Number(folded.has(fold(key)))),
    0,
  )
}

function standingDoubts({ fits, values, rules }: Stack): Standing[] {
  const doubtsOf = new Map(
    fits.filter(({ layer }) => !layer.lost).map(({ layer, doubts }) => [layer, doubts]),
  )
  const contendersAt = provenanceOf([...doubtsOf.keys()], rules.ruleOf)
  const standing: Standing[] = []
  const collect = (value: unknown, path: Path): void => {
    const [doubt, ...losers] = contendersAt(path).flatMap(
      (contender) => doubtsOf.get(contender.layer)?.get(idOf(contender.path)) ?? [],
    )
    if (doubt && value !== undefined) standing.push({ ...doubt, path, losers })
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
  }
  collect(values, [])
  return standing
}
