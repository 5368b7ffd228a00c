import { showValue } from '../core/display'
import { groupBy } from '../core/lists'
import { nameAfterAts } from '../core/references'
import { isTree, type Tree } from '../core/tree'
import { Shape } from '../keys/shape'

/** One of the values that a key can have. */
export interface Sample<Value = unknown> {
  value: Value
  /** From a file that everyone reads. */
  always: boolean
  /** From the defaults, whose types the files are converted to. */
  declares?: boolean
}

/** Stands for a value of which nothing is known. */
export const ANYTHING = Symbol('anything')

export function interfaceText(samples: Sample[]): string {
  // With no file that everyone reads, no key can be counted on.
  const trees = [...samples, { value: {}, always: true }].filter(holdsTree)
  return `export interface Config ${membersOf(trees, '') ?? '{\n  [key: string]: unknown\n}'}\n`
}

function holdsTree(sample: Sample): sample is Sample<Tree> {
  return isTree(sample.value)
}

function typeOf(all: Sample[], indent: string): string {
  const declared = all.find(({ declares, value }) => declares && value !== null && value !== undefined)
  const isAlike = ({ value }: Sample): boolean => isTree(value) && isTree(declared?.value)
  const samples = declared ? all.filter((sample) => sample.declares || isAlike(sample)) : all
  if (samples.some(({ value }) => value === ANYTHING)) return 'unknown'

  const trees = samples.filter(holdsTree)
  const lists = samples.filter(({ value }) => Array.isArray(value))
  const scalars = samples
    .filter(({ value }) => !isTree(value) && !Array.isArray(value))
    .flatMap(({ value }) => scalarTypes(value))
  if (scalars.includes('unknown')) return 'unknown'
  return [
    ...(trees.length > 0 ? [membersOf(trees, indent) ?? 'Record<string, unknown>'] : []),
    ...(lists.length > 0 ? [listType(lists, indent)] : []),
    ...[...new Set(scalars)].sort(
      (one, other) => Number(one === 'null') - Number(other === 'null') || (one < other ? -1 : 1),
    ),
  ].join(' | ')
}

function scalarTypes(value: unknown): string[] {
  // In a file that is code, undefined is a variable that is not set.
  if (value === undefined || (typeof value === 'string' && nameAfterAts(value)))
    return ['string', 'undefined']
  if (value === null) return ['null']
  if (value instanceof Date) return ['Date']
  if (value instanceof RegExp) return ['RegExp']
  return [typeof value === 'object' || typeof value === 'function' ? 'unknown' : typeof value]
}

function listType(lists: Sample[], indent: string): string {
  // Items do not merge, so a key is required only if every item has it.
  const items = lists.flatMap(({ value }) =>
    (value as unknown[]).map((item) => ({ value: item, always: false })),
  )
  const type = items.length > 0 ? typeOf(items, indent) : 'unknown'
  return /^\w+$/.test(type) ? `${type}[]` : `Array<${type}>`
}

function membersOf(trees: Sample<Tree>[], indent: string): string | undefined {
  const declared = new Shape({ samples: trees.filter(({ declares }) => declares).map(({ value }) => value) })
  const entries = trees.flatMap((sample) =>
    Object.entries(sample.value).map(([key, value]) => ({
      ...sample,
      value,
      key: declared.matches(key)[0] ?? key,
    })),
  )
  const byKey = groupBy(entries, ({ key }) => key)
  byKey.delete('__proto__')
  const members = [...byKey].map(([key, samples]) => {
    const required = samples.some(({ always }) => always) || samples.length === trees.length
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : showValue(key)
    return `${indent}  ${name}${required ? '' : '?'}: ${typeOf(samples, `${indent}  `)}\n`
  })
  return members.length > 0 ? `{\n${members.join('')}${indent}}` : undefined
}
