// What the fields of a key make of a value that a layer gives it.
import { DEFAULTS } from '../core/layer'
import { isTree } from '../core/tree'
import { convert, TEXT_TYPES } from '../keys/convert'
import { respelled } from '../keys/renames'
import { formsOf, inUnit } from '../keys/units'
import { NOTHING, type GivenAtKey, type Guess, type Remark } from './guess/given'
import type { Rules } from './rules'

export const NOT_FROM_A_PROJECT = 'RCASCADE_UNTRUSTED_KEY'

export function isFromProject({ layer: { project }, spelled }: GivenAtKey): boolean {
  return typeof project === 'function' ? project(spelled) : !!project
}

/** A key inside this one that a project may not set. A list's items come and go with the list. */
export function guardedInside({ path }: GivenAtKey, { declarations }: Rules): string | undefined {
  const isInside = (key: readonly string[]): boolean =>
    key.length > path.length &&
    !key.slice(path.length).includes('*') &&
    !!respelled(path, key.slice(0, path.length), path)
  return declarations?.guarded.find(isInside)?.join('.')
}

/** Why the reading is dropped, if it is a project's and would set or remove a key that no project may. */
export function projectWarningOf(given: GivenAtKey, reading: unknown, rules: Rules): Remark | undefined {
  const isGuarded =
    given.shape.fields.project === false &&
    !(isTree(given.value) && typeof given.layer.project === 'function')
  const inner = isGuarded || isTree(reading) ? undefined : guardedInside(given, rules)
  if (!(isGuarded || inner) || !isFromProject(given)) return undefined
  const what = inner ? `"${inner}" inside it` : 'it'
  const reason =
    typeof given.layer.project === 'function'
      ? `ignored, since its variable is from a project's file, which may not set ${what}; use a real variable`
      : `ignored, since a project's file may not set ${what}; use your own file, a variable or a flag`
  return { code: NOT_FROM_A_PROJECT, reason }
}

export function deprecationOf({ shape, layer }: GivenAtKey): Remark | undefined {
  const { deprecated } = shape.fields
  // A page's values were set at build time, with a warning.
  if (!deprecated || layer.origin === DEFAULTS || layer.origin.kind === 'build') return undefined
  return {
    code: 'RCASCADE_DEPRECATED',
    reason: `is deprecated${deprecated === true ? '' : `: ${deprecated}`}`,
  }
}

/** Undefined where no unit is declared, or the text is for the schema to judge. */
export function guessInUnit({ value, shape }: GivenAtKey, { isOpaque }: Rules): Guess | undefined {
  const { unit } = shape.fields
  if (!unit || typeof value !== 'string' || shape.types.includes('array') || shape.hasWord(value))
    return undefined
  const number = convert(value, ['number']) ?? inUnit(value, unit)
  if (number !== undefined) return { value: number }
  const takesOthers =
    isOpaque ||
    shape.isNullable ||
    shape.types.some((type) => type === 'boolean' || TEXT_TYPES.includes(type))
  if (takesOthers && !/^\s*[\d.]/.test(value)) return undefined
  return { value: NOTHING, error: { code: 'RCASCADE_TYPE', reason: `expected ${formsOf(unit)}`, got: value } }
}
