import { isSame } from '../../core/differences'
import { copy, idOf, isContainer, isTree, valueAt, type Path, type Tree } from '../../core/tree'
import { typeOf } from '../../keys/types'
import type { Choice } from '../fit'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import { ask, askAndObserve, type Answer, type Judge, type Observed } from './ask'
import { readingsOf, wasUnderstood } from './readings'
import { fill, gapsIn } from './section-defaults'
import { inputOf } from './sections'
import { withShownKeys } from './shown-keys'

/** One reading of all layers, and what the schema said to it. */
export interface Attempt extends Answer {
  stack: Stack
  /** Those that won their keys, each before those inside it. */
  choices: Choice[]
  /** The keys that an opaque schema looked for. */
  asked: Tree
}

/** `known` is the answer to these very values, if the schema has seen them. */
export function* attempt(judge: Judge, stack: Stack, known?: Observed): Steps<Attempt> {
  const winners = winnersIn(stack)
  const merging = winners.flatMap((winner) => readingsToMergeWith(winner, stack))
  if (merging.length > 0) return yield* attempt(judge, stack.choosing(merging))

  const { rules } = stack
  const values = inputOf(stack)
  const observed = known ?? (rules.isOpaque ? yield* askAndObserve(judge, values) : undefined)
  const matched = observed && (yield* withShownKeys(judge, stack, observed))
  if (matched)
    return yield* attempt(judge, matched, isSame(matched.values, stack.values) ? observed : undefined)

  const answer = observed ?? { ...(yield* ask(judge, (open) => copy(values, open))), asked: {} }
  const { output, asked } = answer
  fill(
    output,
    gapsIn(stack.values, rules).filter(({ inOutput }) => inOutput),
  )
  const choices = winners.map(([choice]) => choice)
  const misunderstood = (answer.issues.length > 0 ? [] : choices)
    .filter((choice) => !wasUnderstood(choice, valueAt(output, choice.path), valueAt(asked, choice.path)))
    .map(({ path }) => ({ path, message: 'is of another type', code: 'invalid_type' }))
  return { stack, choices, asked, ...(misunderstood.length > 0 ? { issues: misunderstood } : answer) }
}

type Winner = [winner: Choice, ...overridden: Choice[]]

/** The schema never sees what was overridden. Text beneath an object, or beneath a list that joins it, is one too. */
function readingsToMergeWith([{ value, given }, ...losers]: Winner, { rules }: Stack): [string, unknown][] {
  const joins = Array.isArray(value) ? rules.ruleOf(given.layer, given.path) !== 'replace' : isTree(value)
  if (!joins || !rules.isOpaque) return []
  return losers.flatMap((loser) => {
    const reading =
      typeof loser.value === 'string' && readingsOf(loser).find((each) => typeOf(each) === typeOf(value))
    return reading ? [[loser.id, reading] as [string, unknown]] : []
  })
}

function winnersIn(stack: Stack): Winner[] {
  const choicesOf = new Map(stack.fits.map(({ layer, choices }) => [layer, choices]))
  const givenAt = stack.provenance()
  const winners: Winner[] = []
  const collect = (value: unknown, path: Path): void => {
    const [choice, ...overridden] = givenAt(path).flatMap((given) =>
      given.layer.lost ? [] : (choicesOf.get(given.layer)?.get(idOf(given.path)) ?? []),
    )
    if (choice && value !== undefined) winners.push([{ ...choice, path }, ...overridden])
    if (isContainer(value)) for (const [key, child] of Object.entries(value)) collect(child, [...path, key])
  }
  collect(stack.values, [])
  return winners
}
