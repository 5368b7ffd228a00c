import type { Added, Supplied } from '../core/added'
import { cycleIn } from '../core/cycles'
import { spellForJson } from '../core/display'
import type { Explanation } from '../core/provenance'
import { Raw } from '../core/raw'
import { MASK } from '../core/secrets/text'
import { isContainer, leavesOf, outerPaths, ownValue, valueAt, type Path, type Tree } from '../core/tree'
import { ConfigError, type Problem } from '../core/problem'
import { faultOfIssue } from '../schema/standard'
import type { Inspector } from './inspector'
import type { PathResolver } from './outcome'
import { runReader, type Reader } from './readers'
import type { AnyPath, Frozen, PathIn, Resolved, ValueAt } from './static-types'

export type ReadResult<Value> = { ok: true; value: Value } | { ok: false; error: ConfigError }

type FrozenValues<Values> = {
  /** Plain data, deeply frozen. Class instances pass by reference. */
  readonly values: Frozen<Values>
  /** Throws if the key is not set. */
  get<const P extends PathIn<Values>>(path: P): Frozen<Exclude<ValueAt<Values, P>, undefined>>
}

type MutableValues<Values> = {
  /** Plain data, which is the program's to change. Class instances pass by reference. */
  readonly values: Values
  /** Throws if the key is not set. */
  get<const P extends PathIn<Values>>(path: P): Exclude<ValueAt<Values, P>, undefined>
}

type Members<Values> = {
  has(path: PathIn<Values>): boolean
  /** Checks and types one value, declared or not. */
  read<Value>(path: AnyPath, reader: Reader<Value>): Value
  tryRead<Value>(path: AnyPath, reader: Reader<Value>): ReadResult<Value>
  /** Who set a value, and what it overrode, with secrets masked. */
  explain(path: AnyPath): Explanation
  explain(): Explanation[]
  /** The leaves under dotted keys. A list is one leaf. */
  flat(): Record<string, unknown>
  /** The values as one JSON text, secrets included, for `fromEnvJson` in another process. */
  toEnv(): string
  toJSON(): unknown
  /** The files that were read, lowest priority first. */
  readonly configs: readonly string[]
  /** The arguments that are no flags. */
  readonly args: readonly string[]
  readonly environment: string
  readonly warnings: readonly Problem[]
  /** Never there. It lets `Config<infer Values>` find the values of a `LoadedConfig`. */
  readonly '~values'?: Values
}

/** A path from the config, made absolute: relative to the file that set it, or else to the working folder. */
type ResolvePath<Values> = <const P extends PathIn<Values>>(path: P) => Resolved<ValueAt<Values, P>>

/** What `load` returns. Printed or turned into JSON, it shows its values with secrets masked. */
export type Config<Values = Record<string, unknown>> = FrozenValues<Values> &
  Members<Values> & { resolvePath?: Added }

/** The same, where `defaults` or a schema give the keys. Any `Config` can be assigned to it. */
export type LoadedConfig<Values = Record<string, unknown>> = FrozenValues<Values> &
  Members<Values> &
  Supplied<'resolvePath', ResolvePath<Values>>

/** The same, under `freeze: false`. */
export type MutableConfig<Values = Record<string, unknown>> = MutableValues<Values> &
  // As a second signature, this lets it be assigned to a `Config`.
  Pick<FrozenValues<Values>, 'get'> &
  Members<Values> &
  Supplied<'resolvePath', ResolvePath<Values>>

type Facts = Pick<Config, 'configs' | 'args' | 'environment' | 'warnings'>

const VALUES = Symbol()
/** A hidden getter, so that loggers which walk or copy a config do not come across its secrets. One for all is faster. */
const HIDDEN_VALUES = {
  get(this: { [VALUES](): Tree }) {
    return this[VALUES]()
  },
}

/** `shown` is what was loaded. It still has each raw value in its box, where nothing looks into it. */
export function configOf(
  shown: Tree,
  facts: Facts,
  inspector: () => Inspector,
  resolvePath: PathResolver,
  values = shown,
): Config {
  const keysOf = (path: AnyPath): Path =>
    typeof path === 'string' ? splitPath(path, values) : path.map(String)

  const tryRead = <Value>(path: AnyPath, reader: Reader<Value>): ReadResult<Value> => {
    const keys = keysOf(path)
    const verdict = runReader(reader, valueAt(values, keys))
    if (!verdict.issues) return { ok: true, value: verdict.value }
    return {
      ok: false,
      error: new ConfigError(verdict.issues.map((issue) => inspector().word(faultOfIssue(issue, keys)))),
    }
  }
  const read = <Value>(path: AnyPath, reader: Reader<Value>): Value => {
    const result = tryRead(path, reader)
    if (!result.ok) throw result.error
    return result.value
  }
  const missing = (path: Path): ConfigError =>
    new ConfigError([inspector().word({ code: 'RCASCADE_MISSING_KEY', reason: 'is not set', path })])
  const get = (path: AnyPath): unknown => {
    const value = valueAt(values, keysOf(path))
    if (value === undefined) throw missing(keysOf(path))
    return value
  }
  const explain = (path?: AnyPath): Explanation | Explanation[] => {
    if (path === undefined) return leavesOf(shown).map(([keys, value]) => inspector().explain(keys, value))
    const keys = keysOf(path)
    const box = [...outerPaths(keys), keys].find((outer) => valueAt(shown, outer) instanceof Raw)
    if (box) return inspector().explain(box, valueAt(shown, box))
    const isThere =
      keys.length === 0 || Object.hasOwn(Object(valueAt(shown, keys.slice(0, -1))), keys.at(-1) ?? '')
    if (!isThere) throw missing(keys)
    return inspector().explain(keys, valueAt(shown, keys))
  }
  const toJSON = (): unknown => inspector().mask(shown)

  const toEnv = (): string => {
    const refusal = (path: Path, why: string): ConfigError =>
      new ConfigError([
        inspector().word({ code: 'RCASCADE_NOT_JSON', path, reason: `${why}, so toEnv() cannot pass it on` }),
      ])
    const [, cycle] = (shown !== values && cycleIn(values)) || []
    if (cycle) throw refusal(cycle, 'runs in a cycle')
    const text = JSON.stringify(values, spellForJson)
    const masked = text.includes(MASK) ? maskedByItself(shown, []) : undefined
    if (masked) throw refusal(masked, `its own toJSON gives ${MASK} in place of its value`)
    return text
  }

  const config = {
    get,
    has: (path: AnyPath) => valueAt(values, keysOf(path)) !== undefined,
    read,
    tryRead,
    explain,
    resolvePath: (path: AnyPath) => resolvePath(get(path), keysOf(path), inspector()),
    flat: () => Object.fromEntries(leavesOf(shown).map(([keys]) => [keys.join('.'), valueAt(values, keys)])),
    toEnv,
    toJSON,
    [Symbol.for('nodejs.util.inspect.custom')]: toJSON,
    [VALUES]: () => values,
  }
  return Object.freeze(
    Object.defineProperty(Object.assign(config, facts), 'values', HIDDEN_VALUES),
  ) as unknown as Config
}

function maskedByItself(value: unknown, path: Path): Path | undefined {
  const own = value instanceof Raw ? value.value : value
  if (isContainer(value) && typeof value.toJSON !== 'function')
    return Object.keys(value)
      .map((key) => maskedByItself(value[key], [...path, key]))
      .find(Boolean)
  return Object(own) === own && JSON.stringify(own, spellForJson)?.includes(MASK) ? path : undefined
}

/** Splits at dots, but keeps a key that has dots in it whole, so that every path from `explain()` works. */
function splitPath(path: string, root: unknown): Path {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot)
    const child = ownValue(root, key)
    if (child === undefined) continue
    const rest = splitPath(path.slice(dot + 1), child)
    if (valueAt(child, rest) !== undefined) return [key, ...rest]
  }
  return Object.hasOwn(Object(root), path) ? [path] : path.split('.')
}
