import { isTree, ownValue } from '../core/tree'
import { alternativesOf, typesIn, type JsonSchema } from './json-schema'

/** `object` is plain data only; a class instance is an `instance`. */
export function typeOf(value: unknown): string {
  if (value === null || value === undefined) return 'null'
  if (Array.isArray(value)) return 'array'
  return typeof value === 'object' && !isTree(value) ? 'instance' : typeof value
}

export function fold(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '')
}

/** What sample values and a JSON Schema say about one key. Worked out on demand, since a schema may recurse. */
export class Shape {
  /** Empty if no type is declared. */
  readonly types: string[]
  readonly #schemas: JsonSchema[]
  #keys?: Map<string, Shape>
  #folded?: Map<string, string[]>
  #rest?: Shape

  constructor(
    readonly samples: unknown[],
    schemas: unknown[] = [],
    readonly root: unknown = schemas[0],
  ) {
    this.#schemas = schemas.flatMap((schema) => alternativesOf(schema, root))
    const types = schemas.length > 0 ? this.#schemas.flatMap(typesIn) : samples.map(typeOf)
    const open = types.includes(schemas.length > 0 ? 'any' : 'null')
    this.types = open ? [] : [...new Set(types)].filter((type) => type !== 'null')
  }

  get keys(): Map<string, Shape> {
    if (!this.#keys) {
      const trees = this.samples.filter(isTree)
      const properties = this.#schemas.map((schema) => schema.properties ?? {})
      const under = (holders: object[], key: string): unknown[] =>
        holders.filter((holder) => Object.hasOwn(holder, key)).map((holder) => ownValue(holder, key))
      const keys = new Set([...trees, ...properties].flatMap(Object.keys))
      this.#keys = new Map()
      for (const key of keys)
        this.#keys.set(key, new Shape(under(trees, key), under(properties, key), this.root))
    }
    return this.#keys
  }

  /** The items of a list, or the values of a dictionary. */
  get rest(): Shape {
    return (this.#rest ??= new Shape(
      this.samples.filter(Array.isArray).flat(),
      this.#schemas.flatMap((schema) => schema.items || schema.additionalProperties || []),
      this.root,
    ))
  }

  /** Whether its keys are all declared, so that any other is unknown. */
  get closed(): boolean {
    return this.keys.size > 0 && !this.#schemas.some((schema) => schema.additionalProperties)
  }

  child(key: string): Shape {
    return this.keys.get(key) ?? this.rest
  }

  /** The key itself if it is declared, else those that equal it but for case, `-` and `_`. */
  matches(key: string): string[] {
    if (this.keys.has(key)) return [key]
    if (this.keys.size === 0) return []
    if (!this.#folded) {
      this.#folded = new Map()
      for (const name of this.keys.keys())
        this.#folded.set(fold(name), [...(this.#folded.get(fold(name)) ?? []), name])
    }
    return this.#folded.get(fold(key)) ?? []
  }
}
