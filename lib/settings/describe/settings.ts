import type { Context } from '../../context/context'
import type { Source } from '../../context/source'
import { showValue } from '../../core/display'
import { MASK } from '../../core/secrets/mask'
import { isObject, isTree, nest, ownValue, valueAt, type Path } from '../../core/tree'
import { spellingsOf } from '../../engine/advice'
import { listOf } from '../../keys/fields'
import { isSection } from '../../keys/sections'
import type { Shape } from '../../keys/shape'
import type { Inspector } from '../../result/inspector'
import { membersOf, type JsonSchema } from '../../schema/json-schema'
import type { Setting } from './setting'

export interface Subject {
  context: Context
  inspector: Inspector
  /** The highest first. */
  sources: readonly Source[]
  /** Whether a default is the same wherever and whenever the text is made, as far as that matters for it. */
  isSteady(value: unknown, path: Path): boolean
}

interface Place {
  path: Path
  shape: Shape
  /** What a load gives while no source sets anything. */
  value: unknown
  /** The value is a default as it stands, and the schema adds nothing inside it. */
  isFinal: boolean
  /** The object that holds it is there, or else a source that sets any key of it has to set this one. */
  required: boolean
  /** The JSON Schema's nodes further out, since it may recurse. */
  trail: JsonSchema[]
}

export function settingsOf(subject: Subject): Setting[] {
  return keyedSettingsOf(subject).map(([, setting]) => setting)
}

/** Each with its keys, which its dotted path does not tell where one has a dot. */
export function keyedSettingsOf(subject: Subject): [Path, Setting][] {
  const { declared } = subject.context.engine
  const top = { path: [], shape: declared, value: {}, isFinal: false, required: true, trail: [] }
  return childrenOf(top).flatMap(function leaves(place): [Path, Setting][] {
    const { shape, trail, path } = place
    const goesOn =
      !shape.fields.raw && !shape.alternatives.some((node) => trail.includes(node)) && path.length < 32
    const isOpened = goesOn && shape.keys.size > 0
    const inner = [...(isOpened ? childrenOf(place) : []), ...(goesOn ? itemOf(place) : [])].flatMap(leaves)
    const hasOwnRow =
      path.at(-1) !== '*' && (!isOpened || shape.types.join() !== 'object' || !!shape.fields.env)
    return hasOwnRow ? [[path, settingAt(place, subject)], ...inner] : inner
  })
}

function childrenOf({ path, shape, value, isFinal, required, trail }: Place): Place[] {
  const objects = shape.alternatives.filter((node) => node.properties)
  const isUnion = shape.nodes.some((node) => node.anyOf ?? node.oneOf)
  const isNeeded = (key: string): boolean =>
    objects.length > 0 && objects[isUnion ? 'every' : 'some']((node) => node.required?.includes(key))
  const isThere = !isFinal && (isTree(value) || (required && shape.types.join() === 'object'))
  const keys = new Set([...objects.flatMap((node) => Object.keys(node.properties ?? {})), ...shape.keys])
  return [...keys].map((key) => {
    const child = shape.child(key)
    const [sample] = path.includes('*') ? [] : child.samples
    const given = sample === undefined ? ownValue(value, key) : sample
    const own = isThere
      ? child.nodes.find(
          (node) => node.finalDefault ?? ('default' in node && (node.fallback ?? !isNeeded(key))),
        )
      : undefined
    const fallback = own?.finalDefault ? own.exactDefault : own?.default
    const takesOwn = given === undefined && !!own
    return {
      path: [...path, key],
      shape: child,
      value: takesOwn
        ? fallback
        : isTree(given) && isTree(fallback) && !own?.fallback && isSection(child)
          ? { ...fallback, ...given }
          : given,
      isFinal: (isFinal && sample === undefined) || (takesOwn && !!(own.finalDefault ?? own.fallback)),
      required:
        isThere && isNeeded(key) && given === undefined && !own && !child.nodes.some((node) => node.fallback),
      trail: [...trail, ...shape.alternatives],
    }
  })
}

/** An item of a list or a record, whose keys are listed below a `*`. */
function itemOf({ path, shape, trail }: Place): Place[] {
  const hasItems = shape.alternatives.some(
    (node) => isObject(node.items) || isObject(node.additionalProperties),
  )
  if (!hasItems && !(shape.types.includes('array') && !shape.bySchema)) return []
  const place = { path: [...path, '*'], shape: shape.child('*'), value: {}, isFinal: false, required: false }
  return [{ ...place, trail: [...trail, ...shape.alternatives] }]
}

function settingAt({ path, shape, value, required }: Place, subject: Subject): Setting {
  const { context, sources } = subject
  const isInItem = path.includes('*')
  const keys = path.map((key) => (key === '*' ? '0' : key))
  const sample = shape.types.join() === 'boolean' ? true : shape.types.join() === 'number' ? 1 : 'text'
  const isSecretKey = valueAt(subject.inspector.mask(nest(keys, sample)), keys) === MASK
  const shown = shape.fields.raw ? undefined : value
  const secret = isSecretKey || holdsSecret(keys, shown, subject)
  const names = spellingsOf(keys, sources, context)
  const variables = names.filter((name) => /^\w+$/.test(name))
  const [flag, ...aliases] = names.filter((name) => name.startsWith('-'))
  const { env, was, unit } = shape.fields
  const outer = path.map((_key, depth) => context.engine.declared.at(path.slice(0, depth + 1)).fields)
  const deprecated = outer.find((fields) => fields.deprecated)?.deprecated
  return {
    path: path.join('.'),
    type: typeText(shape, isSecretKey),
    default: secret || !subject.isSteady(shown, path) ? undefined : shown,
    description: shape.description,
    required: required && !isInItem,
    secret,
    variable: variables[0],
    flag,
    ...(env && { variables }),
    ...(aliases.length > 0 && { aliases }),
    ...(was && { was: [...listOf(was)] }),
    ...(deprecated && { deprecated }),
    ...(unit && { unit }),
    ...(outer.some(({ project }) => project === false) && { project: false }),
  }
}

export function holdsSecret(path: Path, value: unknown, { inspector }: Subject): boolean {
  const masked = JSON.stringify(inspector.mask(nest(path, value)))
  return value !== undefined && masked.includes(MASK)
}

const CLASS_NAMES: Record<string, string> = { date: 'Date', url: 'URL', regexp: 'RegExp', instance: 'object' }

/** A secret's fixed values are secrets too. */
function typeText(shape: Shape, isSecret: boolean, depth = 0): string {
  if (shape.isOpen) return 'unknown'
  const nameOf = (type: string): string => {
    if (type !== 'array') return CLASS_NAMES[type] ?? type
    const isTuple = shape.alternatives.some((node) => node.prefixItems)
    const item = isTuple || depth > 2 ? 'unknown' : typeText(shape.child('0'), isSecret, depth + 1)
    return item.includes(' | ') ? `(${item})[]` : `${item}[]`
  }
  const ofNode = (node: JsonSchema): string[] =>
    membersOf(node)?.map((member) => (isSecret ? typeof member : showValue(member))) ??
    [node.type ?? []].flat().map((type) => nameOf(type === 'integer' ? 'number' : type))
  const names = shape.bySchema ? shape.alternatives.flatMap(ofNode) : shape.types.map(nameOf)
  return [...new Set(names)].join(' | ').replace(/false \| true|true \| false/, 'boolean')
}
