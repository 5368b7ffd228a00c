import { join } from 'node:path'
import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entries, Entry } from '../../core/entries'
import { faultOf } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { withoutLastBreak } from '../../core/text'
import { absolute } from '../../files/absolute'
import { isDesktopIni, listFolder } from '../../files/folder'
import { readText } from '../../files/load-file'
import { identityOf } from '../../files/compare'
import { statsOf } from '../../files/look'
import { findFile } from '../../files/read'
import { fromProjectIf, isProjects } from '../../files/scope'
import { keyOfName } from '../../names/key'

/** What a platform itself mounts beside an app's secrets, as `/run/secrets/kubernetes.io`. */
const PLATFORMS_FOLDER =
  /^(lost\+found|rhsm|azure)$|(^|\.)((kubernetes|k8s|istio|openshift)\.io|eks\.amazonaws\.com)$/

/** One file a key, as Docker and Kubernetes mount them. A folder, `__` or a dot nests. Every value is masked. */
export function fromSecretsDir(
  dir: string | undefined,
  options: { optional?: boolean | undefined } = {},
): SyncSource {
  const { optional } = options
  const source = builtInSource<SyncSource>({
    name: dir || 'fromSecretsDir',
    survey: () => [],
    spell: (path) => (dir ? [`the file ${join(dir, ...path)}`] : []),
    read(context) {
      if (!dir && optional) return []
      if (!dir) throw new Error('no folder is given; for one that may be unset, pass { optional: true }')
      const layer: Entries = {
        entries: entriesIn(absolute(dir, context), context, optional),
        secret: true,
        files: false,
      }
      return fromProjectIf(() => isProjects(dir, context), [layer], context).map((each) => ({ ...each }))
    },
  })
  return checkingOptions('fromSecretsDir', options, ['optional'], source)
}

function entriesIn(top: string, context: Context, optional?: boolean): Entry[] {
  /** `trail` holds the folders that led here, since a link may lead back. */
  const inFolder = (folder: string, outer: string, trail: string[]): Entry[] =>
    listFolder(folder, context, optional)
      // Kubernetes keeps its own `..data` links beside the keys.
      .filter((base) => !base.startsWith('.') && !isDesktopIni(base))
      .flatMap((base) => {
        const [file, name] = [join(folder, base), outer + base.normalize()]
        const origin = fileOrigin(file)
        const isFolder = statsOf(file)?.isDirectory()
        const isOurs = (): boolean =>
          !PLATFORMS_FOLDER.test(base) ||
          keyOfName(name, origin, context.engine.known(), {}, context.name).known
        try {
          if (isFolder && isOurs() && !trail.includes(identityOf(file)))
            return inFolder(file, `${name}/`, [...trail, identityOf(file)])
          if (!findFile(file, context)) return []
          return [{ name, text: withoutLastBreak(readText(file, context, {}) ?? ''), origin }]
        } catch (error) {
          return [
            { name: isFolder ? `${name}/` : name, text: undefined, origin, fault: faultOf(error, origin) },
          ]
        }
      })
  return inFolder(top, '', [identityOf(top)])
}
