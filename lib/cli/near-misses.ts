import { basename, dirname, join, resolve } from 'node:path'
import { fileOrigin } from '../core/layer'
import { SILENT, warningAt } from '../core/reporter'
import { isSamePlace } from '../files/compare'
import { listFolder } from '../files/folder'
import { statsOf } from '../files/look'
import { runsCode } from '../formats/choose'
import { formats, type Problem, type Visit } from '../load'

const SPARE_COPY =
  /(~|\.(bak|old|orig|sw[op]|tmp|example|sample|dist|template|md|lock|log|d\.ts|schema\.json))$/i

/** Warnings for files beside a searched place that look meant for the app, and that were not looked at. */
export function nearMisses(app: string, visits: Visit[], byRc: boolean): Problem[] {
  const lookedAt = new Set(visits.map(({ path }) => resolve(path)))
  const name = app.replace(/[^\w]/g, '\\$&')
  const meant = new RegExp(
    `^(\\.?${name}[._-]?rc(\\.\\w+)*|\\.?${name}[.-]conf(ig)?(\\.\\w+)+|\\.${name}\\.(json\\w?|ya?ml|toml|ini|conf))$`,
    'i',
  )
  // In the app's own folder, and in `.config`, the file has a plainer name.
  const isMeant = (folder: string, entry: string): boolean =>
    meant.test(entry) ||
    ([app, `.${app}`].includes(basename(folder)) &&
      lookedAt.has(join(folder, 'config')) &&
      /^config(\.\w+)?$/i.test(entry)) ||
    (basename(folder) === '.config' && new RegExp(`^${name}(\\.\\w+)?$`, 'i').test(entry))

  const found = visits.filter(({ outcome }) => outcome !== 'missing').map(({ path }) => resolve(path))
  /** The file system has taken a name that the folder does not list for this entry. */
  const wasFound = (path: string, entries: string[]): boolean =>
    found.some((other) => inAnySpelling(other) === inAnySpelling(path) && !entries.includes(basename(other)))

  return [...new Set([...lookedAt].map(dirname))].flatMap((folder) =>
    entriesOf(folder)
      .filter((entry, _index, entries) => !wasFound(join(folder, entry), entries))
      .filter((entry) => isMeant(folder, entry) && !SPARE_COPY.test(entry))
      .map((entry) => join(folder, entry))
      .filter(
        (path) =>
          !lookedAt.has(path) && !found.some((other) => isSamePlace(other, path)) && statsOf(path)?.isFile(),
      )
      .map((path) =>
        warningAt('RCASCADE_NEAR_MISS', fileOrigin(path), `not read: ${whyNot(path, lookedAt, byRc)}`),
      ),
  )
}

function inAnySpelling(path: string): string {
  return path.normalize().toLowerCase()
}

function entriesOf(folder: string): string[] {
  try {
    return listFolder(folder, SILENT, true)
  } catch {
    return []
  }
}

function whyNot(path: string, lookedAt: Set<string>, byRc: boolean): string {
  const beside = [...lookedAt].filter((other) => dirname(other) === dirname(path))
  const inOtherCase = beside.find((other) => other.toLowerCase() === path.toLowerCase())
  if (inOtherCase) return `the name is ${basename(inOtherCase)}, in that letter case`
  const [, bare = '', extension = ''] = /^(.*)\.(\w+)$/.exec(path) ?? []
  if (beside.some((other) => other === bare || (!byRc && other.startsWith(`${bare}.`)))) {
    if (byRc) return `rc() reads ${basename(bare)}, with no extension`
    if (!Object.hasOwn(formats, extension)) return `.${extension} is no format that is read`
    return runsCode(extension, new Map())
      ? 'this app runs no code from here'
      : `this app reads no .${extension} file of that name`
  }
  const alike = /conf/i.test(basename(path)) ? beside.filter((other) => other.includes('.config.')) : []
  const example =
    alike.find((other) => other.endsWith(`.${extension}`)) ??
    alike[0] ??
    beside.find((other) => /rc$/.test(other)) ??
    beside[0] ??
    ''
  return `this app looks for ${basename(example)}`
}
