import { checkingOptions } from '../context/options'
import { builtInSource, type SourceContext, type SyncSource } from '../context/source'
import type { Layer } from '../core/layer'

/** One file, in any format, code included. A missing one is an error unless it is `optional`. */
export function fromFile(path: string, options: { optional?: boolean | undefined } = {}): SyncSource {
  const { optional } = options
  const read = (context: SourceContext): Layer[] => context.readFile(path, { optional, code: true })
  const source = builtInSource<SyncSource>({
    name: path,
    read,
    survey: (context) => read(context).map((layer) => ({ layer, always: !optional })),
  })
  return checkingOptions('fromFile', options, ['optional'], source)
}
