export type Parser = (text: string) => unknown

export interface Listing extends Record<PropertyKey, unknown> {
  /** The files that were read, lowest priority first. Absent if there were none. */
  configs?: string[]
  /** The last of `configs`. */
  config?: string
}

export interface Flags {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- code typed against @types/rc reads any key unchecked
  [flag: string]: any
  /** The arguments that are no flags. */
  _: string[]
  '--'?: string[] | undefined
}

export type Result<Defaults, Argv> = (Defaults extends object ? Defaults : unknown) &
  (Argv extends object ? Argv : Flags) &
  Listing
