import type { Fault } from '../core/fault'
import { isOfNames } from '../core/layer'
import { hintFor } from '../keys/suggest'
import { unknownKeyFault, type FoundKey } from '../keys/unknown'

/** What the option `unknownKeys` makes of the keys that nothing declares, and of the entries that set nothing. */
export function unknownKeyFaults(
  keys: FoundKey[],
  unused: Fault[],
  option: string | undefined,
): { errors: Fault[]; warnings: Fault[] } {
  if (keys.length === 0) return { errors: [], warnings: option === 'allow' ? [] : unused }
  const faultsOf = (key: FoundKey): Fault[] => {
    const hint = hintFor(key, !!key.layer && isOfNames(key.layer))
    const isWanted = key.isLost || (option === 'error' && !key.isUnsure)
    const counts = hint || key.isRefused || (isWanted && !key.layer?.mayBeForeign)
    return counts ? [unknownKeyFault(key.path, key.origin?.(), hint)] : []
  }
  const refused = keys.filter(({ isRefused }) => isRefused).flatMap(faultsOf)
  if (option === 'allow') return { errors: refused, warnings: [] }
  const others = keys.filter(({ isRefused }) => !isRefused)
  // What may be another program's is no reason to stop this one.
  const isError = ({ layer, isTolerated }: FoundKey): boolean =>
    option === 'error' && !layer?.mayBeForeign && !isTolerated
  return {
    errors: [...refused, ...others.filter(isError).flatMap(faultsOf)],
    warnings: [...others.filter((key) => !isError(key)).flatMap(faultsOf), ...unused],
  }
}
