import { groupBy } from '../core/lists'
import { hasKeys, isIndex, isTree, type Path, type Tree } from '../core/tree'
import { isAlternative, membersOf, nodesAt, nodesOf, type JsonSchema } from '../schema/json-schema'
import { agreed, declarationsAt, fieldsIn, type Declaration, type Fields } from './fields'
import { typeOf } from './types'

export function fold(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '').normalize()
}

const NO_FIELDS: Fields = Object.freeze({})

/** All that speaks of one key. */
export interface Evidence {
  /** Values from the defaults. */
  samples?: unknown[]
  /** Nodes of the JSON Schema, and the whole of it. */
  schemas?: unknown[]
  root?: unknown
  /** Values that were seen, which name keys and declare nothing. */
  found?: unknown[]
  /** Trees of the keys that a schema without JSON Schema has looked for. */
  shown?: unknown[]
  /** With their patterns from here on. Undefined if the load declares no field at all. */
  declarations?: Declaration[] | undefined
}

/** The keys and types at one place. Worked out on demand, since a schema may recurse. */
export class Shape {
  readonly samples: unknown[]
  /** Whether the types are the JSON Schema's, rather than those of the defaults. */
  readonly bySchema: boolean
  /** Without `null`, which `isNullable` tells. */
  readonly types: string[]
  readonly isNullable: boolean
  /** No type is declared, or one alternative takes anything. */
  readonly isOpen: boolean
  /** As marked in the JSON Schema, here or further out. */
  readonly isPreprocessed: boolean
  readonly isLenient: boolean
  /** A function of the schema's gets this very value first. One over an object gets its keys converted. */
  readonly getsTextFirst: boolean

  readonly found: unknown[]
  readonly shown: unknown[]
  /** All that the JSON Schema says here, and those of them that do not merely lead to others. */
  readonly nodes: JsonSchema[]
  readonly alternatives: JsonSchema[]
  private readonly memo: {
    keys?: Set<string>
    closed?: boolean
    folded?: Map<string, string[]>
    children?: Map<string, Shape>
    rest?: Shape
    fields?: Fields
  } = {}

  constructor(
    private readonly evidence: Evidence,
    private readonly parent?: Shape,
  ) {
    const { samples = [], schemas = [], root, found = [], shown = [] } = evidence
    const nodes = schemas.flatMap((schema) => nodesOf(schema, root))
    this.nodes = nodes
    this.samples = samples
    this.found = found
    this.shown = shown
    this.alternatives = nodes.filter(isAlternative)
    this.bySchema = schemas.length > 0
    this.isPreprocessed = parent?.isPreprocessed || nodes.some((node) => node.preprocessed)
    this.isLenient = parent?.isLenient || nodes.some((node) => node.lenient)

    const types = this.bySchema ? this.alternatives.flatMap(typesIn) : typesOfValues(samples)
    this.isOpen = types.length === 0 || types.includes('any')
    this.isNullable = types.includes('null')
    this.types = [...new Set(types)].filter((type) => type !== 'any' && type !== 'null')
    this.getsTextFirst = nodes.some((node) => node.preprocessed) && !this.types.includes('object')
  }

  /** The same, knowing the keys in `values` too. */
  seeing(...values: unknown[]): Shape {
    return new Shape({ ...this.evidence, found: values })
  }

  /** The same, in one branch of its union. */
  within(branch: JsonSchema): Shape {
    return new Shape({ ...this.evidence, schemas: [branch] }, this.parent)
  }

  showing(keys: Tree): Shape {
    return new Shape({ ...this.evidence, shown: [keys] })
  }

  get declarations(): Declaration[] {
    return this.evidence.declarations ?? []
  }

  get hasFields(): boolean {
    return !!this.evidence.declarations
  }

  get fields(): Fields {
    if (!this.evidence.declarations) return NO_FIELDS
    if (this.memo.fields) return this.memo.fields
    const own = this.declarations.filter(([pattern]) => pattern.length === 0).map(([, fields]) => fields)
    // A unit on a list or a record is for its items.
    const { unit, project } = this.parent?.fields ?? {}
    const inherited = { ...(unit && { unit }), ...(project === false && { project }) }
    // There is one schema for each branch of a union further out.
    const branches = (this.evidence.schemas ?? []).map((schema): Fields =>
      Object.assign({}, ...nodesOf(schema, this.evidence.root).reverse().map(fieldsIn)),
    )
    return (this.memo.fields = Object.assign(inherited, agreed(branches), ...own) as Fields)
  }

  get description(): string | undefined {
    return this.nodes.find((node) => node.description)?.description ?? this.fields.description
  }

  /** Whether the text is one of an enum's members. */
  hasWord(text: string): boolean {
    return this.alternatives.some((node) => membersOf(node)?.includes(text))
  }

  get keys(): Set<string> {
    return (this.memo.keys ??= new Set([
      ...this.samples.filter(isTree).flatMap(Object.keys),
      ...this.found.filter(isTree).flatMap(Object.keys),
      ...this.shown.filter(isTree).flatMap(Object.keys),
      ...this.alternatives.flatMap((node) => this.keysIn(node)),
    ]))
  }

  /** Whether its keys are all declared, so that any other is unknown. */
  get isClosed(): boolean {
    const declaresKeys = (): boolean =>
      this.alternatives.some((node) => this.keysIn(node).length > 0) ||
      this.samples.some((sample) => hasKeys(sample))
    return (this.memo.closed ??= !this.alternatives.some((node) => this.takesAnyKey(node)) && declaresKeys())
  }

  /** Its keys are names of the user's choice, and `A` is another than `a`. */
  get isDictionary(): boolean {
    return this.alternatives.some((node) => this.takesAnyKey(node) && this.keysIn(node).length === 0)
  }

  child(key: string): Shape {
    const isOwn =
      this.keys.has(key) ||
      this.declarations.some(([[first = '*']]) => first !== '*') ||
      this.alternatives.some((node) => node.prefixItems ?? node.patternProperties)
    if (!isOwn) return (this.memo.rest ??= this.childAt(key))
    const children = (this.memo.children ??= new Map<string, Shape>())
    if (!children.has(key)) children.set(key, this.childAt(key))
    return children.get(key) as Shape
  }

  at(path: Path): Shape {
    return path.reduce<Shape>((shape, key) => shape.child(key), this)
  }

  /** The key itself if it is known, else those that equal it but for case, `-` and `_`. */
  matches(key: string): string[] {
    if (this.keys.has(key)) return [key]
    if (this.keys.size === 0) return []
    return (this.memo.folded ??= groupBy(this.keys, fold)).get(fold(key)) ?? []
  }

  /** The one known key that a file's key or a user's may stand for, as `log_level` for `logLevel`. Else the same. */
  keyFor(spelling: string): string {
    const [key, other] = this.matches(spelling)
    return key === undefined || other !== undefined || this.isDictionary ? spelling : key
  }

  private childAt(key: string): Shape {
    const under = (holders: unknown[]): unknown[] =>
      holders.flatMap((holder) => {
        if (Array.isArray(holder)) return this.keys.has(key) && !isIndex(key) ? [] : holder
        return isTree(holder) && Object.hasOwn(holder, key) ? [(holder as Tree)[key]] : []
      })
    const samples = under(this.samples)
    const nodes = this.alternatives.flatMap((node) => nodesAt(node, key))
    // A loose object says nothing of the keys that it does not name, and leaves their types to the defaults.
    const isLeftToDefaults =
      samples.length > 0 &&
      nodes.every((node) => Object.keys(node as object).length === 0) &&
      !this.alternatives.some((node) => node.items || Object.hasOwn(node.properties ?? {}, key))
    const schemas = isLeftToDefaults ? [] : nodes
    const declarations =
      this.evidence.declarations && declarationsAt(this.declarations, (other) => fold(other) === fold(key))
    return new Shape(
      {
        samples,
        schemas,
        root: this.evidence.root,
        found: under(this.found),
        shown: under(this.shown),
        declarations,
      },
      this,
    )
  }

  /** What a record allows for its keys. */
  namesIn(node: JsonSchema): JsonSchema[] {
    return nodesOf(node.propertyNames, this.evidence.root).filter(isAlternative)
  }

  /** An object's properties, or the members of the enum that a record has for its keys. */
  private keysIn(node: JsonSchema): string[] {
    const members = this.namesIn(node).flatMap((names) => membersOf(names) ?? [])
    return [...Object.keys(node.properties ?? {}), ...members.map(String)]
  }

  private takesAnyKey(node: JsonSchema): boolean {
    const names = this.namesIn(node)
    if (names.length > 0 && names.every(membersOf)) return false
    return !!(node.additionalProperties || node.patternProperties)
  }
}

/** A null among them leaves the type open. */
export function typesOfValues(values: unknown[]): string[] {
  const types = [...new Set(values.map(typeOf))]
  return types.includes('null') ? [] : types
}

function typesIn(node: JsonSchema): string[] {
  const members = membersOf(node)
  if (members) return members.map((member) => (typeof member === 'string' ? 'word' : typeOf(member)))
  return [node.type ?? 'any'].flat().map((type) => (type === 'integer' ? 'number' : type))
}
