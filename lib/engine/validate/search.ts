// Looks for the readings that the schema takes. All doubts move in the same round, so the rounds stay few.
import { groupBy } from '../../core/lists'
import { idOf } from '../../core/tree'
import { typeOf } from '../../keys/types'
import type { StandardSchema } from '../../schema/standard'
import type { Choices } from '../fit'
import type { Stack } from '../stack'
import type { Steps } from '../steps'
import { attempt, type Attempt, type Standing } from './attempt'
import { blameIn, outerPaths, type Blame } from './blame'
import { readingsOf } from './readings'

/** Only unions of objects that share keys come near this. */
const MAX_ROUNDS = 64

/** How much blame each reading of a doubt drew, by the doubt's id and the reading's type. */
type Weights = Map<string, Map<string, number>>

/** An attempt that passes, or else the one that came nearest. */
export function* search(schema: StandardSchema, stack: Stack): Steps<Attempt> {
  const weights: Weights = new Map()
  let rounds = 0
  let last = yield* attempt(schema, stack)
  const withMoves = (moves: Choices): Steps<Attempt> =>
    attempt(schema, last.stack.again(new Map([...last.stack.choices, ...moves])))

  // Each blamed doubt tries its readings in turn, and rests at the least blamed.
  for (let moves; rounds++ < MAX_ROUNDS && (moves = nextReadings(blameIn(last), weights)).size > 0;)
    last = yield* withMoves(moves)

  // In a union each branch blames what another wants, so only the right combination shows.
  const combinations = combinationsByUnion(blameIn(last), weights)
  while (rounds++ < MAX_ROUNDS) {
    const refusing = new Set(blameIn(last).map(({ union }) => union))
    const moves = [...combinations].flatMap(([union, each]) =>
      refusing.has(union) ? (each.next().value ?? []) : [],
    )
    if (moves.length === 0) break
    last = yield* withMoves(new Map(moves))
  }
  return last
}

function nextReadings(blames: Blame[], weights: Weights): Choices {
  const moves = new Map<string, unknown>()
  const waiting = new Set<string>()
  // From the inside out: a list waits until its items have come to rest.
  for (const { doubt, weight } of blames.reverse()) {
    if (waiting.has(idOf(doubt.path))) continue
    const tried = weights.get(doubt.id) ?? new Map<string, number>()
    weights.set(doubt.id, tried)
    if (!tried.has(typeOf(doubt.value))) tried.set(typeOf(doubt.value), weight)

    const [next] = leastBlamedFirst(doubt, weights)
    if (typeOf(next) === typeOf(doubt.value)) continue
    moves.set(doubt.id, next)
    for (const outer of outerPaths(doubt.path)) waiting.add(idOf(outer))
  }
  return moves
}

function weightOf(reading: unknown, { id }: Standing, weights: Weights): number {
  return weights.get(id)?.get(typeOf(reading)) ?? 0
}

function leastBlamedFirst(doubt: Standing, weights: Weights): unknown[] {
  return readingsOf(doubt).sort(
    (one, other) => weightOf(one, doubt, weights) - weightOf(other, doubt, weights),
  )
}

type Moves = [id: string, reading: unknown][]

function combinationsByUnion(
  blames: Blame[],
  weights: Weights,
): Map<string | undefined, Iterator<Moves, undefined>> {
  const contested = blames.filter(({ union }) => union !== undefined)
  return new Map(
    [...groupBy(contested, ({ union }) => union)].map(([union, group]) => {
      const wheels = group.map(({ doubt }) => ({ id: doubt.id, readings: plausibleReadings(doubt, weights) }))
      return [union, otherCombinations(wheels.filter(({ readings }) => readings.length > 1))]
    }),
  )
}

/** A reading that no branch takes draws the most blame. Where the types are declared, each has its branch. */
function plausibleReadings(doubt: Standing, weights: Weights): unknown[] {
  const readings = leastBlamedFirst(doubt, weights)
  const most = weightOf(readings.at(-1), doubt, weights)
  const taken = readings.filter((reading) => weightOf(reading, doubt, weights) < most)
  return doubt.given.shape.bySchema || taken.length === 0 ? readings : taken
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
