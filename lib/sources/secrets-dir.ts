import { join } from 'node:path'
import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import { isFault } from '../core/fault'
import { fileOrigin, type Origin } from '../core/layer'
import { warningAt } from '../core/reporter'
import { listFolder } from '../files/folder'
import { attempt } from '../files/load-file'
import { identityOf } from '../files/locations'
import { statsOf } from '../files/look'
import { findFile } from '../files/read'
import { matchPath, type Match } from '../keys/match'
import type { Shape } from '../keys/shape'
import { absolute } from './support/absolute'
import { prefixesOf } from './support/prefixes'
import { layersOf, warnOfRivals, type Setting } from './support/setting-layers'
import { respell } from './support/spellings'
import { readSecret } from './support/named-file'

/** What a platform itself mounts beside an app's secrets, as `/run/secrets/kubernetes.io`. */
const PLATFORMS_FOLDER =
  /^(lost\+found|rhsm|azure)$|(^|\.)((kubernetes|k8s|istio|openshift)\.io|eks\.amazonaws\.com)$/

/** One file a key, as Docker and Kubernetes mount them. A folder, `__` or a dot nests. Every value is masked. */
export function fromSecretsDir(
  dir: string | undefined,
  { optional }: { optional?: boolean | undefined } = {},
): SyncSource {
  return {
    name: dir || 'fromSecretsDir',
    survey: () => [],
    spell: (path) => (dir ? [`the file ${join(dir, ...path)}`] : []),
    read(context) {
      if (!dir && optional) return []
      if (!dir) throw new Error('no folder is given; for one that may be unset, pass { optional: true }')
      const settings = settingsIn(absolute(dir, context), context, optional)
      warnOfRivals(settings, context)
      return layersOf(settings, { allText: true, guided: true }, context)
    },
  }
}

function settingsIn(top: string, context: Context, optional?: boolean): Setting[] {
  const known = context.known()

  /** `trail` holds the folders that led here, since a link may lead back. */
  const inFolder = (folder: string, outer: string[], trail: string[]): Setting[] =>
    listFolder(folder, context, optional)
      // Kubernetes keeps its own `..data` links beside the keys.
      .filter((name) => !name.startsWith('.'))
      .flatMap((name) => attempt(context, () => atName(join(folder, name), name, outer, trail)))

  const atName = (file: string, name: string, outer: string[], trail: string[]): Setting[] => {
    const origin = fileOrigin(file)
    const isKey = matchPath(origin, outer, known, respell).shape.keys.has(name)
    const parts = isKey ? [name] : name.split(/__|\./).filter(Boolean)
    if (parts.length === 0) return []
    const { path, shape, known: isKnown } = matchOf(origin, [...outer, ...parts], known, context)
    const isFolder = statsOf(file)?.isDirectory()
    const mayBeForeign = !isKnown && (isFolder || outer.length > 0)
    try {
      if (
        isFolder &&
        (isKey || !PLATFORMS_FOLDER.test(name)) &&
        holdsKeys(shape) &&
        !trail.includes(identityOf(file))
      )
        return inFolder(file, [...outer, ...parts], [...trail, identityOf(file)])
      if (!findFile(file, context)) return []
      return [{ path, value: readSecret(file, context), origin, secret: true, mayBeForeign }]
    } catch (error) {
      if (!mayBeForeign || !isFault(error)) throw error
      context.warn(warningAt(error.code, error.origin, `skipped: ${error.reason}`))
      return []
    }
  }
  return inFolder(top, [], [identityOf(top)])
}

function holdsKeys({ isOpen, types }: Shape): boolean {
  return isOpen || types.includes('object') || types.includes('array')
}

/** A secret is often named after its variable, the app's prefix included. */
function matchOf(origin: Origin, [first = '', ...rest]: string[], known: Shape, { name }: Context): Match {
  const whole = matchPath(origin, [first, ...rest], known, respell)
  const prefix = prefixesOf(name).find((each) => first.toLowerCase().replaceAll('-', '_').startsWith(each))
  const shorter =
    prefix && !whole.known && matchPath(origin, [first.slice(prefix.length), ...rest], known, respell)
  return shorter && known.keys.has(shorter.path[0] ?? '') ? shorter : whole
}
