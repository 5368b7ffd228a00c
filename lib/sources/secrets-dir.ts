import { join } from 'node:path'
import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import { fileOrigin } from '../core/layer'
import { listFolder } from '../files/folder'
import { attempt } from '../files/load-file'
import { findFile } from '../files/read'
import { matchPath } from '../keys/match'
import { absolute } from './support/absolute'
import { layersOf, warnOfRivals, type Setting } from './support/setting-layers'
import { readSecret, respell } from './support/variable-settings'

/** One file a key, as Docker and Kubernetes mount them. `__` or a dot in a name nests. Every value is masked. */
export function fromSecretsDir(dir: string, { optional }: { optional?: boolean } = {}): SyncSource {
  return {
    name: dir,
    survey: () => [],
    read(context: Context) {
      const folder = absolute(dir, context)
      const known = context.known()

      const settingOf = (name: string): Setting[] => {
        const file = join(folder, name)
        const parts = known.keys.has(name) ? [name] : name.split(/__|\./).filter(Boolean)
        if (parts.length === 0 || !findFile(file, context)) return []
        const origin = fileOrigin(file)
        const { path } = matchPath(origin, parts, known, respell)
        return [{ path, value: readSecret(file, context), origin, secret: true }]
      }

      const settings = listFolder(folder, context, optional)
        // Kubernetes keeps its own `..data` links beside the keys.
        .filter((name) => !name.startsWith('.'))
        .flatMap((name) => attempt(context, () => settingOf(name)))
      warnOfRivals(settings, context)
      return layersOf(settings, { allText: true, guided: true }, context)
    },
  }
}
