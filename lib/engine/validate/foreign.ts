import { unwantedKeysIn } from '../../schema/issues'
import type { FoundKey } from '../../keys/unknown'
import type { Stack } from '../stack'
import type { Steps } from '../../core/steps'
import type { Judge } from './ask'
import type { Attempt } from './attempt'
import { search } from './search'

/** valibot names one such key at a time. */
const MAX_ROUNDS = 16

/** Searches without the layers that a strict schema refuses, where those may be another program's. */
export function* searchWithoutForeign(
  judge: Judge,
  first: Stack,
): Steps<{ found: Attempt; leftOut: FoundKey[] }> {
  const leftOut: FoundKey[] = []
  let found = yield* search(judge, first)
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const keys = foreignKeysIn(found)
    if (keys.length === 0) break
    leftOut.push(...keys)
    const origins = new Set(keys.map(({ layer }) => layer?.origin))
    found = yield* search(
      judge,
      found.stack.changing((layer) => (origins.has(layer.origin) ? [] : [layer])),
    )
  }
  return { found, leftOut }
}

function foreignKeysIn({ issues, stack }: Attempt): FoundKey[] {
  const givenAt = stack.provenance()
  return issues.flatMap(unwantedKeysIn).flatMap((path) =>
    givenAt(path)
      .filter(({ layer }) => layer.mayBeForeign)
      .map(({ layer }) => ({
        path,
        layer,
        shape: stack.rules.declared.at(path.slice(0, -1)),
        origin: () => layer.origin,
      })),
  )
}
