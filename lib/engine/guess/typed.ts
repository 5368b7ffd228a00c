// What a layer tells of the way that a value was typed.
import { isAllText } from '../../core/layer'
import { losesDigits } from '../../core/numbers'
import { isTree, valueAt } from '../../core/tree'
import type { GivenAtKey } from './given'

/** A scalar as it was typed, in a format that guesses types. */
export function textOf(given: GivenAtKey): string | undefined {
  const { value, layer, spelled } = given
  if (typeof value === 'string') return value
  if (isSwitch(given)) return `${value}`
  return (value === null && !isAllText(layer)) || Array.isArray(value)
    ? undefined
    : layer.textOf?.(spelled) || undefined
}

/** A flag without a value: `--on`, or `--no-on`. */
export function isSwitch({ value, layer, spelled }: GivenAtKey): boolean {
  return typeof value === 'boolean' && layer.kind === 'flags' && valueAt(layer.data, spelled) === value
}

/** `--on` alone, where the schema is known to take only text. */
export function standsForText({ value, shape }: GivenAtKey): boolean {
  return value === true && shape.bySchema && !shape.isOpen && !shape.types.includes('boolean')
}

/** A YAML key with nothing after it, as when all of its children are commented out. */
export function isBlank({ value, layer, spelled, parent }: GivenAtKey): boolean {
  return value === null && isTree(parent?.value) && layer.textOf?.(spelled) === ''
}

/** The digits of a file's number, or of one in JSON text, if a number cannot hold them. */
export function lostDigits(given: GivenAtKey): string | undefined {
  const { value } = given
  const isLarge = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER
  const text = isLarge || (typeof value === 'string' && isInsideJson(given)) ? textOf(given) : undefined
  return text !== undefined && losesDigits(text) ? text : undefined
}

function isInsideJson({ parent }: GivenAtKey): boolean {
  if (!parent) return false
  return typeof parent.value === 'string' ? /^\s*[[{]/.test(parent.value) : isInsideJson(parent)
}

export function rounded(digits: string, { value }: GivenAtKey): number {
  return typeof value === 'number' ? value : Number(digits)
}
