import type { Fault } from '../core/fault'
import { unknownKeyFault, type FoundKey, type HintFor } from '../keys/unknown'
import type { LoadOptions } from './options'

/** What the option `unknownKeys` makes of the keys that nothing declares, and of the inputs that set nothing. */
export function unknownKeyFaults(
  keys: FoundKey[],
  unused: Fault[],
  option: LoadOptions['unknownKeys'],
  hintFor: HintFor,
): { errors: Fault[]; warnings: Fault[] } {
  const faultsOf = (key: FoundKey): Fault[] => {
    const hint = hintFor(key, !!key.isName)
    const counts = hint || key.isRefused || key.isLost || (option === 'error' && !key.isUnsure)
    return counts ? [unknownKeyFault(key.path, key.origin?.(), hint)] : []
  }
  const refused = keys.filter(({ isRefused }) => isRefused).flatMap(faultsOf)
  const others =
    option === 'allow' ? [] : [...keys.filter(({ isRefused }) => !isRefused).flatMap(faultsOf), ...unused]
  return option === 'error'
    ? { errors: [...refused, ...others], warnings: [] }
    : { errors: refused, warnings: others }
}
