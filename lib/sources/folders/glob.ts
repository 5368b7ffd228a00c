import { basename, extname } from 'node:path'
import { settle, type Context, type Deferred } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Layer } from '../../core/layer'
import { groupBy, lastOfEach } from '../../core/lists'
import { SILENT } from '../../core/reporter'
import { extensionOf } from '../../files/file-layer'
import { comparable } from '../../files/compare'
import { loadNamedFile } from '../../files/load-file'
import { withSlashes } from '../../files/masks'
import { skipUnknownFormat, warnOfUnmatchedEnvironments } from './unmatched'
import { absolute, opensWithTilde } from '../../files/absolute'

export interface GlobOptions {
  /** A file's tag is what follows the first of these in its base name, else the whole name. Default: `#`. */
  tagSeparator?: Deferred<string | undefined> | undefined
}

/** Files by mask, chosen and ordered by their tags. A mask that opens with `!` takes earlier matches back. */
export function fromGlob(masks: Deferred<string | readonly string[]>, options: GlobOptions = {}): SyncSource {
  const filesByTag = (context: Context): Map<string, string[]> => {
    const separator = settle(options.tagSeparator, context) ?? '#'
    return groupBy(matching([settle(masks, context)].flat(), context), (file) => {
      const name = basename(file, extname(file)).normalize()
      return name.includes(separator) ? name.slice(name.indexOf(separator) + separator.length) : name
    })
  }
  const source = builtInSource<SyncSource>({
    name: 'glob',
    read(context: Context) {
      const byTag = filesByTag(context)
      const tags = tagsOf(context)
      const found = tags.filter((tag) => byTag.has(tag))
      warnOfUnmatchedEnvironments(tags, found, [settle(masks, context)].flat().join(', '), context)
      return loadAll(
        found.flatMap((tag) => byTag.get(tag) ?? []),
        context,
      )
    },
    survey: (context: Context) =>
      [...filesByTag(context)].flatMap(([tag, files]) =>
        loadAll(files, context).map((layer) => ({ layer, always: tag === 'default' })),
      ),
  })
  return checkingOptions('fromGlob', options, ['tagSeparator'], source)
}

function tagsOf({ environment, hostname, instance }: Context): string[] {
  const tags = [
    'default',
    environment,
    hostname,
    `${hostname}-${environment}`,
    'local',
    `local-${environment}`,
  ]
  return lastOfEach(tags.flatMap((tag) => (instance ? [tag, `${tag}-${instance}`] : tag)))
}

function matching(masks: string[], context: Context): string[] {
  const { glob } = require('../../files/glob') as typeof import('../../files/glob')
  // A fixed locale, so that every machine has the same order.
  const { compare } = new Intl.Collator('en')
  const files = new Map<string, string>()
  for (const mask of masks) {
    const pattern = withSlashes(mask.replace(/^!/, ''))
    // As the folder to start from, the home folder's name is not taken for a pattern.
    const [folder, rest] = context.home && opensWithTilde(pattern) ? ['~', pattern.slice(2)] : ['.', pattern]
    const matches = glob(rest, absolute(folder, context), mask[0] === '!' ? SILENT : context)
    if (mask[0] === '!') for (const file of matches) files.delete(comparable(file))
    else for (const file of matches.sort(compare)) files.set(comparable(file), file)
  }
  return [...files.values()]
}

function loadAll(files: string[], context: Context): Layer[] {
  const extensions = context.files.extensions()
  const load = (file: string): Layer[] => {
    if (extensions.includes(extensionOf(file)))
      return loadNamedFile(file, context, { trusted: true, regularOnly: true })
    skipUnknownFormat(file, extensions, context)
    return []
  }
  return files.map(load).reverse().flat()
}
