import { builtInSource, type SourceContext, type SyncSource } from '../context/source'
import type { Layer } from '../core/layer'

/** One file, in any format, code included. A missing one is an error unless it is `optional`. */
export function fromFile(path: string, { optional }: { optional?: boolean | undefined } = {}): SyncSource {
  const read = (context: SourceContext): Layer[] => context.readFile(path, { optional, code: true })
  return builtInSource<SyncSource>({
    name: path,
    read,
    survey: (context) => read(context).map((layer) => ({ layer, always: !optional })),
  })
}
