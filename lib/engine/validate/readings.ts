import { isTree, type Tree } from '../../core/tree'
import { convert, FROM_TEXT } from '../../keys/convert'
import { SPELLED_CLASSES, typeOf } from '../../keys/types'
import type { Choice } from '../fit'
import { isBlank, isSwitch, lostDigits, rounded, standsForText, textOf } from '../guess/typed'
import type { GivenAtKey } from '../guess/given'

/** What a value may mean, the first guess first. There is at most one reading of each type. */
export function readingsOf({ given, firstGuess }: Choice): unknown[] {
  const byType = new Map<string, unknown>()
  for (const reading of [firstGuess, ...otherReadings(given)])
    if (reading !== undefined && !byType.has(typeOf(reading))) byType.set(typeOf(reading), reading)
  return [...byType.values()]
}

function otherReadings(given: GivenAtKey): unknown[] {
  const { value } = given
  if (isTree(value)) return [value, listOfIndexes(value)]
  if (Array.isArray(value)) return []
  if (isBlank(given)) return [{}]
  const text = textOf(given)
  if (isSwitch(given)) return standsForText(given) ? [text] : [value, text]
  const digits = lostDigits(given)
  if (digits !== undefined) return [digits, convert(digits, ['bigint']), rounded(digits, given)]
  const types = typesToTry(given)
  if (text === undefined)
    return [
      value,
      types.includes('bigint') && Number.isSafeInteger(value) ? BigInt(value as number) : undefined,
    ]
  return [
    value,
    text,
    ...types.filter((type) => isWorthTrying(type, text, given)).map((type) => convert(text, [type])),
  ]
}

function typesToTry({ shape }: GivenAtKey): string[] {
  if (!shape.bySchema || shape.isOpen) return Object.keys(FROM_TEXT)
  // JSON Schema has only text for these, which Effect declares though it takes the class.
  const mayMeanClass = shape.types.includes('string') && !shape.isLenient
  return Object.keys(FROM_TEXT).filter(
    (type) =>
      shape.types.includes(type) ||
      (type === 'null' && shape.isNullable) ||
      (mayMeanClass && (type === 'bigint' || SPELLED_CLASSES.includes(type))),
  )
}

/** Almost any text is a list of one item, whose item is such a list again. */
function isWorthTrying(type: string, text: string, { parent }: GivenAtKey): boolean {
  return type !== 'array' || text !== (parent && textOf(parent)?.trim())
}

function listOfIndexes(tree: Tree): unknown[] | undefined {
  const keys = Object.keys(tree)
  return keys.length > 0 && keys.every((key, index) => key === `${index}`) ? Object.values(tree) : undefined
}

/** Whether the schema took a reading for what it is, as far as its output shows. */
export function wasUnderstood(
  { given, value, firstGuess }: Choice,
  output: unknown,
  asked: unknown,
): boolean {
  // `--name` alone is no name, though a schema takes 'true' for one.
  if (isSwitch(given) && value === textOf(given)) return output === given.value
  // `BigInt` takes a boolean and a list too.
  if (typeof output === 'bigint' && value !== firstGuess && ['boolean', 'array'].includes(typeOf(value)))
    return false
  // Almost any text is a pattern too, and `String` would add slashes to it.
  const isBarePattern = value !== firstGuess && typeOf(value) === 'regexp' && textOf(given)?.[0] !== '/'
  if (isBarePattern) return typeOf(output) === 'regexp' || output === undefined
  // To valibot and zod 3, a list or an instance is an object like any other.
  const isMovedObject = output === undefined && isTree(asked) && !Object.hasOwn(asked, 'length')
  if (
    !(isTree(output) || isMovedObject) ||
    !(Array.isArray(value) || SPELLED_CLASSES.includes(typeOf(value)))
  )
    return true
  return value === firstGuess || textOf(given)?.trim()[0] === '[' || isTree(given.value)
}
