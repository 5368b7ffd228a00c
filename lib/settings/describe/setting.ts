/** A declared key. */
export interface Setting {
  /** Dotted, with a `*` for the items of a list or a record. */
  path: string
  /** As TypeScript would write it, such as `number`, `string[]` or `"a" | "b"`. */
  type: string
  /** Undefined if there is none, or it is secret, or it differs each time. */
  default: unknown
  description: string | undefined
  /** No load succeeds until some source sets it. */
  required: boolean
  secret: boolean
  /** Undefined if none of the sources reads one for this key. */
  variable: string | undefined
  flag: string | undefined

  // The rest is there only where it is declared.

  /** All that set it, for a key that declares `env`. */
  variables?: string[]
  /** Its other flags, such as `-p`. */
  aliases?: string[]
  was?: string[]
  deprecated?: true | string
  unit?: 'ms' | 's' | 'bytes'
  project?: false
}
