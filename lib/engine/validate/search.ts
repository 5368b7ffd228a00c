// Looks for the readings that the schema takes. All values move in the same round, so the rounds stay few.
import { groupBy } from '../../core/lists'
import { idOf, outerPaths } from '../../core/tree'
import { typeOf } from '../../keys/types'
import type { Choice, Choices } from '../fit'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import type { Judge } from './ask'
import { attempt, type Attempt } from './attempt'
import { weigh, type Weighed } from './weigh'
import { readingsOf } from './readings'

/** Only unions of objects that share keys come near this. */
const MAX_ROUNDS = 64

/** The weight of the issues that each reading drew, by the choice's id and the reading's type. */
type Weights = Map<string, Map<string, number>>

/** An attempt that passes, or else the one that came nearest. */
export function* search(judge: Judge, stack: Stack): Steps<Attempt> {
  const weights: Weights = new Map()
  let rounds = 0
  let last = yield* attempt(judge, stack)
  const withMoves = (moves: Choices): Steps<Attempt> => attempt(judge, last.stack.choosing(moves))

  // Each refused value tries its readings in turn, and rests at the lightest.
  for (let moves; rounds++ < MAX_ROUNDS && (moves = nextReadings(weigh(last), weights)).size > 0;)
    last = yield* withMoves(moves)

  // In a union each branch refuses what another wants, so only the right combination shows.
  const combinations = combinationsByUnion(weigh(last), weights)
  while (rounds++ < MAX_ROUNDS) {
    const refusing = new Set(weigh(last).map(({ union }) => union))
    const moves = [...combinations].flatMap(([union, each]) =>
      refusing.has(union) ? (each.next().value ?? []) : [],
    )
    if (moves.length === 0) break
    last = yield* withMoves(new Map(moves))
  }
  return last
}

function nextReadings(weighed: Weighed[], weights: Weights): Choices {
  const moves = new Map<string, unknown>()
  const waiting = new Set<string>()
  // From the inside out: a list waits until its items have come to rest.
  for (const { choice, weight } of weighed.reverse()) {
    if (waiting.has(idOf(choice.path))) continue
    const tried = weights.get(choice.id) ?? new Map<string, number>()
    weights.set(choice.id, tried)
    if (!tried.has(typeOf(choice.value))) tried.set(typeOf(choice.value), weight)

    const [next] = lightestFirst(choice, weights)
    if (typeOf(next) === typeOf(choice.value)) continue
    moves.set(choice.id, next)
    for (const outer of outerPaths(choice.path)) waiting.add(idOf(outer))
  }
  return moves
}

function weightOf(reading: unknown, { id }: Choice, weights: Weights): number {
  return weights.get(id)?.get(typeOf(reading)) ?? 0
}

function lightestFirst(choice: Choice, weights: Weights): unknown[] {
  return readingsOf(choice).sort(
    (one, other) => weightOf(one, choice, weights) - weightOf(other, choice, weights),
  )
}

type Moves = [id: string, reading: unknown][]

function combinationsByUnion(
  weighed: Weighed[],
  weights: Weights,
): Map<string | undefined, Iterator<Moves, undefined>> {
  const contested = weighed.filter(({ union }) => union !== undefined)
  return new Map(
    [...groupBy(contested, ({ union }) => union)].map(([union, group]) => {
      const wheels = group.map(({ choice }) => ({
        id: choice.id,
        readings: plausibleReadings(choice, weights),
      }))
      return [union, otherCombinations(wheels.filter(({ readings }) => readings.length > 1))]
    }),
  )
}

/** A reading that no branch takes draws the most weight. Where the types are declared, each has its branch. */
function plausibleReadings(choice: Choice, weights: Weights): unknown[] {
  const readings = lightestFirst(choice, weights)
  const most = weightOf(readings.at(-1), choice, weights)
  const taken = readings.filter((reading) => weightOf(reading, choice, weights) < most)
  return choice.given.shape.bySchema || taken.length === 0 ? readings : taken
}

/** Turns the wheels as an odometer does, and ends where it began. */
function* otherCombinations(wheels: { id: string; readings: unknown[] }[]): Generator<Moves, undefined> {
  const count = wheels.reduce((product, { readings }) => product * readings.length, 1)
  for (let turn = 1; count > 1 && turn <= count; turn++) {
    let rest = turn
    yield wheels.map(({ id, readings }) => {
      const reading = readings[rest % readings.length]
      rest = Math.floor(rest / readings.length)
      return [id, reading]
    })
  }
}
