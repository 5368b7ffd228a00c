import fs from 'node:fs'
import { isAbsolute, join, resolve } from 'node:path'
import { jsonOr } from '../core/json'
import { requireFrom } from '../core/require'
import { isObject, ownValue } from '../core/tree'
import { foldersUpward, identityOf } from './locations'
import { statsOf } from './look'

/** Whether a name could be a package's, as `acme-config` and `@acme/config/strict.yaml` could. */
export function isBare(name: string): boolean {
  return /^[@\w]/.test(name) && !isAbsolute(name)
}

/** The file that a package's name stands for, as seen from a folder. A file of that name in the folder comes first. */
export function fileInPackage(name: string, folder: string): string | undefined {
  if (!isBare(name) || isFile(resolve(folder, name))) return undefined
  try {
    const file = requireFrom(join(identityOf(folder), 'config')).resolve(name)
    return isAbsolute(file) ? file : undefined
  } catch {
    return exportedForImport(name, folder)
  }
}

/** `require.resolve` does not know a package that exports only for `import`. */
function exportedForImport(name: string, folder: string): string | undefined {
  const [, packageName = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(name) ?? []
  const root = foldersUpward(identityOf(folder))
    .map((above) => join(above, 'node_modules', packageName))
    .find((candidate) => isFile(join(candidate, 'package.json')))
  if (!root) return undefined
  const exports = ownValue(jsonOr(fs.readFileSync(join(root, 'package.json'), 'utf8')), 'exports')
  let target = ownValue(exports, `.${subpath}`) ?? (subpath ? undefined : exports)
  while (isObject(target)) target = target.node ?? target.import ?? target.default
  return [target, subpath].flatMap((path) => (typeof path === 'string' ? join(root, path) : [])).find(isFile)
}

function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false
}
