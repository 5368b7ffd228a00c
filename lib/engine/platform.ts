import type { Context, Deferred, FileOptions, ReadFileOptions } from '../context/context'
import type { Source } from '../context/source'
import type { Layer } from '../core/layer'
import type { Problem } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { PathResolver } from '../result/outcome'

/** What Node has, and a page lacks. The options of `load` beat the fallbacks among these. */
export interface Platform {
  surroundings: Surroundings
  sources: readonly Source[]
  environment?: Deferred<string | undefined>
  instance?: Deferred<string | undefined>
  hostname(): string
  onWarning(warning: Problem): void
  formats: Pick<FileOptions, 'formats' | 'extensions'>
  readFile(path: string, options: ReadFileOptions, context: Context): Layer[]
  withBases?(layer: Layer, context: Context): Layer[]
  /** Whether a layer could extend what the text names. */
  namesBase?(text: string, layer: Layer, context: Context): boolean
  /** For a name that ends in `_FILE`. It throws a fault, unless the path may be `anything`, such as a log. */
  readText?(path: string, context: Context, anything: boolean): string | undefined
  resolvePath: PathResolver
}
