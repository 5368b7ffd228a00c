import type { Fault } from '../core/fault'
import { isOfNames } from '../core/layer'
import { hintFor } from '../keys/suggest'
import { unknownKeyFault, type FoundKey } from '../keys/unknown'
import type { Platform } from './platform'

export const unknownKeyFaults: Platform['unknownKeyFaults'] = (keys, unused, option) => {
  const faultsOf = (key: FoundKey): Fault[] => {
    const hint = hintFor(key, !!key.layer && isOfNames(key.layer))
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
