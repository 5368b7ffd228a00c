import { fromArgs, fromConfigFlag, fromEnvMap, type Layer, type SyncSource } from '../load'
import type { Preset } from './preset'

/** `'long-name,l'`, or the long name alone, and its default. */
export type LaffertyOption = readonly [names: string, fallback?: unknown]

/** The options of @lafferty-lounge/config. */
export function laffertyConfig(
  prefix: string,
  options: readonly LaffertyOption[],
): Preset & { defaults: Record<string, unknown> } {
  const parsed = options.map(([names, fallback = null]) => {
    const [long = '', ...shorts] = names.split(',').map((name) => name.trim())
    return { long, shorts, fallback }
  })
  const byKey = <Value>(valueOf: (option: (typeof parsed)[number]) => Value): Record<string, Value> =>
    Object.fromEntries(parsed.map((option) => [option.long, valueOf(option)]))
  const variableOf = (long: string): string =>
    `${prefix.replace(/_$/, '')}_${long}`.toUpperCase().replaceAll('-', '_')

  return {
    defaults: byKey(({ fallback }) => fallback),
    sources: [
      longFlagsFirst(fromArgs({ alias: byKey(({ shorts }) => shorts) })),
      fromEnvMap(byKey(({ long }) => variableOf(long))),
      fromConfigFlag({ alias: parsed.some(({ shorts }) => shorts.includes('c')) ? [] : 'c' }),
    ],
  }
}

function longFlagsFirst(flags: SyncSource): SyncSource {
  const isLong = ({ origin }: Layer): number => Number(origin.name.startsWith('--'))
  return {
    ...flags,
    read: (context) => flags.read(context).sort((one, other) => isLong(other) - isLong(one)),
  }
}
