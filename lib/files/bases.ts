// Finds the file that a config extends.
import { join } from 'node:path'
import type { Reporter } from '../core/reporter'
import { runsCode, type Formats } from '../formats/choose'
import { absolute } from './absolute'
import { isFile } from './look'
import { fileInPackage, isBare, mainFileOf } from './packages'
import { skip } from './read'

export interface BaseSearch extends Reporter {
  home: string | undefined
  files: { formats: Formats; extensions(): readonly string[] }
}

/** As `require` and the tools that build on it try them. */
const TRIED_FIRST = ['js', 'mjs', 'cjs', 'json']

/** The very file, else a package, else the file with an extension, else the folder's main file. */
export function fileOfBase(
  specifier: string,
  folder: string,
  search: BaseSearch,
  mayBeCode: boolean,
): string | undefined {
  const path = absolute(specifier, { cwd: folder, home: search.home })
  if (isFile(path)) return path
  const packaged = isBare(specifier) ? fileInPackage(specifier, folder, search) : undefined
  if (packaged) return packaged
  const namesFolder = /(^|[\\/])\.{0,2}$/.test(specifier)
  return (
    (namesFolder ? undefined : withExtension(path, search, mayBeCode)) ??
    mainFileOf(path) ??
    withExtension(join(path, 'index'), search, mayBeCode)
  )
}

function withExtension(stem: string, search: BaseSearch, mayBeCode: boolean): string | undefined {
  const { formats } = search.files
  const chosen = search.files.extensions()
  const all = new Set([...TRIED_FIRST.filter((each) => chosen.includes(each)), ...[...chosen].reverse()])
  const present = [...all].filter((extension) => {
    const path = `${stem}.${extension}`
    if (isFile(path)) return true
    search.visit?.({ path, outcome: 'missing', variant: true })
    return false
  })
  // Where only code is there, reading it gives the error that says why it does not run.
  const best = present.find((extension) => mayBeCode || !runsCode(extension, formats)) ?? present[0]
  for (const other of present)
    if (other !== best)
      skip(`${stem}.${other}`, 'RCASCADE_IGNORED', `${stem}.${best} is read instead`, search)
  return best && `${stem}.${best}`
}
