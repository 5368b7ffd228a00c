import { basename, extname } from 'node:path'
import type { Layer } from '../core/layer'
import { groupBy, lastOfEach } from '../core/lists'
import { SILENT } from '../core/reporter'
import { extensionOf } from '../files/file-layer'
import { loadFile } from '../files/load-file'
import { skipUnknownFormat, warnOfUnmatchedEnvironments } from './support/unmatched'
import { absolute, type Reading } from './support/absolute'
import { settle, type Context, type Deferred, type SyncSource } from '../context/source'

export interface GlobOptions {
  /** A file's tag is what follows the first of these in its base name, else the whole name. Default: `#`. */
  tagSeparator?: Deferred<string | undefined>
}

/** Files by mask, chosen and ordered by their tags. A mask that opens with `!` takes earlier matches back. */
export function fromGlob(masks: Deferred<string | readonly string[]>, options: GlobOptions = {}): SyncSource {
  const filesByTag = (reading: Reading): Map<string, string[]> => {
    const separator = settle(options.tagSeparator, reading) ?? '#'
    return groupBy(matching([settle(masks, reading)].flat(), reading), (file) => {
      const name = basename(file, extname(file))
      return name.includes(separator) ? name.slice(name.indexOf(separator) + separator.length) : name
    })
  }
  return {
    name: 'glob',
    read(reading: Reading) {
      const byTag = filesByTag(reading)
      const tags = tagsOf(reading)
      const found = tags.filter((tag) => byTag.has(tag))
      warnOfUnmatchedEnvironments(tags, found, [settle(masks, reading)].flat().join(', '), reading)
      return loadAll(
        found.flatMap((tag) => byTag.get(tag) ?? []),
        reading,
      )
    },
    survey: (reading: Reading) =>
      [...filesByTag(reading)].flatMap(([tag, files]) =>
        loadAll(files, reading).map((layer) => ({ layer, always: tag === 'default' })),
      ),
  }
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

function matching(masks: string[], reading: Reading): Set<string> {
  const { glob } = require('../files/glob') as typeof import('../files/glob')
  // A fixed locale, so that every machine has the same order.
  const { compare } = new Intl.Collator('en')
  const files = new Set<string>()
  for (const mask of masks) {
    const matches = glob(mask.replace(/^!/, ''), absolute('.', reading), mask[0] === '!' ? SILENT : reading)
    if (mask[0] === '!') for (const file of matches) files.delete(file)
    else for (const file of matches.sort(compare)) files.add(file)
  }
  return files
}

function loadAll(files: string[], reading: Reading): Layer[] {
  const extensions = reading.extensions()
  const load = (file: string): Layer[] => {
    if (extensions.includes(extensionOf(file)))
      return loadFile(file, reading, { trusted: true, regularOnly: true })
    skipUnknownFormat(file, extensions, reading)
    return []
  }
  return files.map(load).reverse().flat()
}
