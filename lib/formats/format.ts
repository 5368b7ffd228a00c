import type { Reporter } from '../core/reporter'
import type { Editing } from './editing/tools'
import type { Position } from './positions'

/** Turns a file's text into data, or throws. */
export type Format = (text: string, file: string) => unknown

/**
 * What the built-in formats add. It travels with the function, so an alias has it too.
 * @internal
 */
export interface BuiltInFormat extends Format {
  /** Parses, and reports what is doubtful. */
  withWarnings?: (text: string, file: string, reporter: Reporter) => unknown
  positions?: (text: string) => Position
  /** Without it, `set` refuses the file. */
  editing?: () => Editing
  /** That of its layers. */
  kind?: 'text' | 'code'
}

/** @internal */
export function builtIn(parse: Format, traits: Omit<BuiltInFormat, never>): BuiltInFormat {
  return Object.assign(parse, traits)
}

/** @internal For a `parser.ts`, which is large and loads on first use. */
export function onFirstUse<Module>(format: string, load: () => Module): () => Module {
  return () => {
    try {
      return load()
    } catch (cause) {
      throw new Error(`rcascade cannot load its own ${format} parser; is the file system mocked?`, { cause })
    }
  }
}

export interface ModuleOptions {
  /** Loads the files that are code, in place of Node: `(path) => jiti.import(path)`. */
  import?: ((path: string) => unknown) | undefined
  /** With `false`, a module that exports a function gives that under the key `default`, and it is not called. */
  call?: boolean | undefined
}
