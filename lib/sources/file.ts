import type { Context } from '../context/context'
import { keepingNoLayers, type SyncSource } from '../context/source'
import type { Layer } from '../core/layer'
import { loadFile } from '../files/load-file'
import { absolute } from './support/absolute'

/** One file, in any format, code included. A missing one is an error unless it is `optional`. */
export function fromFile(path: string, { optional }: { optional?: boolean | undefined } = {}): SyncSource {
  const read = (context: Context): Layer[] =>
    loadFile(absolute(path, context), context, { trusted: true, optional })
  return keepingNoLayers<SyncSource>({
    name: path,
    read,
    newFile: () => path,
    survey: (context: Context) => read(context).map((layer) => ({ layer, always: !optional })),
  })
}
