import type { Fault } from '../core/fault'
import { isContainer, isIndex, valueAt } from '../core/tree'
import type { Stack } from './stack'

/** `Number(process.env.PORT)` is NaN while the variable is unset, which does no harm if a higher source sets the key. */
export function winningNaNs({ fits, values }: Stack): Fault[] {
  return fits
    .flatMap(({ nans }) => nans)
    .filter(({ path = [] }) => {
      // Appending moves an item to another index.
      const firstIndex = path.findIndex(isIndex)
      return holdsNaN(valueAt(values, firstIndex < 0 ? path : path.slice(0, firstIndex)))
    })
}

function holdsNaN(value: unknown): boolean {
  return isContainer(value) ? Object.values(value).some(holdsNaN) : Number.isNaN(value)
}
