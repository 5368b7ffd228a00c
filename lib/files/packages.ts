import fs from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { resolveExports, type PathConditions } from 'resolve-pkg-maps'
import { jsonOr } from '../core/json'
import { nodeModule, requireFrom } from '../core/require'
import { ownValue } from '../core/tree'
import { foldersUpward, identityOf } from './locations'
import { isFile } from './look'

/** Whether a name could be a package's, as `acme-config` and `@acme/config/strict.yaml` could. */
export function isBare(name: string): boolean {
  return /^[@\w]/.test(name) && !isAbsolute(name)
}

/** The file that a package's name stands for, as seen from a folder. */
export function fileInPackage(name: string, folder: string): string | undefined {
  const issuer = join(identityOf(folder), 'config')
  try {
    const file = requireFrom(issuer).resolve(name)
    return isAbsolute(file) ? file : undefined
  } catch {
    return exportedForImport(name, issuer)
  }
}

/** `require.resolve` does not know a package that exports only for `import`. */
function exportedForImport(name: string, issuer: string): string | undefined {
  const [, packageName = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(name) ?? []
  const root = rootOf(packageName, issuer)
  if (!root) return undefined
  const exports = ownValue(jsonOr(fs.readFileSync(join(root, 'package.json'), 'utf8')), 'exports')
  return [...targetsOf(exports, subpath), subpath].map((path) => join(root, path)).find(isFile)
}

function targetsOf(exports: unknown, subpath: string): string[] {
  try {
    return resolveExports(exports as PathConditions, subpath, ['node', 'import'])
  } catch {
    return []
  }
}

function rootOf(packageName: string, issuer: string): string | undefined {
  return [
    ...rootUnderYarn(packageName, issuer),
    ...foldersUpward(join(issuer, '..')).map((folder) => join(folder, 'node_modules', packageName)),
  ].find((root) => isFile(join(root, 'package.json')))
}

interface PlugAndPlay {
  findPnpApi?(path: string): { resolveToUnqualified(name: string, issuer: string): string | null } | null
}

/** Yarn's Plug'n'Play has no node_modules. */
function rootUnderYarn(packageName: string, issuer: string): string[] {
  try {
    const yarn = nodeModule<PlugAndPlay>().findPnpApi?.(issuer)
    return [yarn?.resolveToUnqualified(packageName, issuer) ?? []].flat()
  } catch {
    return []
  }
}
