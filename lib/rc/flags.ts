import minimist = require('minimist')
import { fault, type FaultError } from '../core/fault'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { isObject, leadsToPrototype, type Tree } from '../core/tree'

// No argument can hold this character, so it is safe as a mark.
const MARK = '\0'

export interface Flag {
  /** As typed, without its value. */
  spelling: string
  key: string
}

/** minimist's result, without its crashes and its writes to inherited functions (`--toString.x`). */
export function parseFlags(args: readonly string[]): Tree {
  if (args.length === 0) return { _: [] }
  const marked = args.map(markInheritedNames)
  let parsed: Tree
  try {
    parsed = minimist(marked)
  } catch {
    throw clashIn(args)
  }
  return unmark(parsed, args) as Tree
}

export function flagsIn(args: readonly string[]): Flag[] {
  const end = args.indexOf('--')
  return args.slice(0, end < 0 ? undefined : end).flatMap((arg) => {
    const spelling = arg.split('=', 1)[0] ?? ''
    if (arg.startsWith('--'))
      return [{ spelling, key: spelling.slice(arg.includes('=') || !/^--no-./.test(arg) ? 2 : 5) }]
    return [...(/^-([^=]+)/.exec(arg)?.[1] ?? '')].map((key) => ({ spelling: `-${key}`, key }))
  })
}

function markInheritedNames(arg: string): string {
  if (!arg.startsWith('--')) return arg
  const dashes = /^--no-[^=]+$/.test(arg) ? '--no-' : '--'
  const equals = arg.includes('=') ? arg.indexOf('=') : arg.length
  // minimist throws on `--=a=b`, which has no name.
  if (equals === 2 && arg.includes('=', 3)) return `--${MARK}${arg.slice(2)}`
  const keys = arg.slice(dashes.length, equals).split('.')
  if (keys.length > MAX_DEPTH) throw tooDeep({ kind: 'args', name: `${arg.slice(0, 40)}…` })
  const marked = keys.map((key) =>
    key in [] || key in String.prototype || key in Number.prototype ? key + MARK : key,
  )
  return dashes + marked.join('.') + arg.slice(equals)
}

function unmark(value: unknown, args: readonly string[]): unknown {
  if (typeof value === 'string') return value.replaceAll(MARK, '')
  if (Array.isArray(value)) {
    // `--db a --db b --db.host h` hangs `host` on the list, where it would be lost.
    if (Object.keys(value).length !== value.length) throw clashIn(args)
    return value.map((item) => unmark(item, args))
  }
  if (!isObject(value)) return value
  const tree: Tree = {}
  for (const [markedKey, child] of Object.entries(value)) {
    const key = markedKey.replace(MARK, '')
    if (!leadsToPrototype(key, child)) tree[key] = unmark(child, args)
  }
  return tree
}

function clashIn(args: readonly string[]): FaultError {
  const spellings = new Map([['_', 'the operands']])
  for (const { spelling, key } of flagsIn(args)) {
    for (let dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
      const outer = spellings.get(key.slice(0, dot))
      if (outer) return clash(spelling, outer)
    }
    spellings.set(key, spelling)
  }
  return clash('-.', 'another flag')
}

function clash(name: string, outer: string): FaultError {
  return fault(
    'RCASCADE_FLAG_CLASH',
    { kind: 'args', name },
    `clashes with ${outer}: a key holds a value or other keys, not both`,
  )
}
