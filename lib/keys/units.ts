import type { KeyFields } from './fields'

type Unit = NonNullable<KeyFields['unit']>

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000]
/** Not `M`, which may mean months. */
const MILLISECONDS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, SECOND],
  [/^(m|[mM]ins?|[mM]inutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/i, HOUR],
  [/^(d|days?)$/i, DAY],
  [/^(w|weeks?)$/i, 7 * DAY],
]
const AMOUNT = '(\\d+(?:\\.\\d+)?|\\.\\d+) ?([a-zA-Z]+)'
const DURATION = new RegExp(`^(?:${AMOUNT} ?)+$`)
const SIZE = /^(\d+(?:\.\d+)?|\.\d+) ?(?:([kmgtp])(i?))?b$/i

/** `1h30m` or `512 MiB` as a number of the unit. Undefined for any other text. */
export function inUnit(text: string, unit: Unit): number | undefined {
  if (unit === 'bytes') return bytesIn(text.trim())
  if (text.length > 100 || !DURATION.test(text.trim())) return undefined
  const milliseconds = [...text.matchAll(new RegExp(AMOUNT, 'g'))].reduce(
    (sum, [, amount, word = '']) =>
      sum + Number(amount) * (MILLISECONDS.find(([name]) => name.test(word))?.[1] ?? NaN),
    0,
  )
  // 1.1 × 1000 is not quite 1100.
  return Number.isNaN(milliseconds)
    ? undefined
    : Number((milliseconds / (unit === 's' ? SECOND : 1)).toPrecision(15))
}

function bytesIn(text: string): number | undefined {
  const [, amount, prefix, binary] = SIZE.exec(text) ?? []
  const power = prefix ? 'kmgtp'.indexOf(prefix.toLowerCase()) + 1 : 0
  return amount === undefined ? undefined : Math.round(Number(amount) * (binary ? 1024 : 1000) ** power)
}

export function formsOf(unit: Unit): string {
  return unit === 'bytes'
    ? 'a number of bytes, or a size in B, kB, MB, GB, TB, KiB, MiB, GiB or TiB'
    : `a number of ${unit === 's' ? 'seconds' : 'milliseconds'}, or a duration in ms, s, m, h, d or w, such as 1h30m`
}
