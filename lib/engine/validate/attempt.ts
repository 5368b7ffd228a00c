import { provenanceOf } from '../../core/provenance'
import { copy, idOf, isContainer, isTree, ownValue, valueAt, type Path, type Tree } from '../../core/tree'
import { fold } from '../../keys/shape'
import { observed } from '../../schema/asked-keys'
import type { StandardSchema } from '../../schema/standard'
import type { Doubt } from '../fit'
import type { Stack } from '../stack'
import type { Steps } from '../steps'
import { ask, type Answer } from './ask'
import { wasUnderstood } from './readings'

/** A doubt that won its key, and its path among the merged values. */
export type Standing = Doubt & { path: Path }

/** One reading of all layers, and what the schema said to it. */
export interface Attempt extends Answer {
  stack: Stack
  /** Each before those inside it. */
  doubts: Standing[]
  /** The keys that an opaque schema looked for. */
  asked: Tree
}

export function* attempt(schema: StandardSchema, stack: Stack): Steps<Attempt> {
  const { answer, asked } = yield* askAndObserve(schema, stack)
  const respelled = withKeysOf(asked, stack)
  if (respelled) return yield* attempt(schema, respelled)

  const doubts = standingDoubts(stack)
  const misunderstood = (answer.issues.length > 0 ? [] : doubts)
    .filter((doubt) => !wasUnderstood(doubt, valueAt(answer.output, doubt.path)))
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
    const [winner] = contendersAt(path)
    const doubt = winner && doubtsOf.get(winner.layer)?.get(idOf(winner.path))
    if (doubt) standing.push({ ...doubt, path })
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
  }
  collect(values, [])
  return standing
}
