/** A declared key. */
export interface Setting {
  /** Dotted. */
  path: string
  /** As TypeScript would write it, such as `number`, `string[]` or `"a" | "b"`. */
  type: string
  /** Undefined if there is none, or it is secret. */
  default: unknown
  description: string | undefined
  /** No load succeeds until some source sets it. */
  required: boolean
  secret: boolean
  /** Undefined if none of the sources reads one for this key. */
  variable: string | undefined
  flag: string | undefined
}
