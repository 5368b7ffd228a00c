import fs from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { resolveExports, type PathConditions } from 'resolve-pkg-maps'
import { jsonOr } from '../core/json'
import { fileOrigin } from '../core/layer'
import { warningAt, type Reporter } from '../core/reporter'
import { nodeModule, requireFrom } from '../core/require'
import { ownValue } from '../core/tree'
import { holds, identityOf, realPathOf } from './compare'
import { foldersUpward } from './locations'
import { isFile } from './look'

/** Whether a name could be a package's, as `acme-config` and `@acme/config/strict.yaml` could. */
export function isBare(name: string): boolean {
  return /^[@\w]/.test(name) && !isAbsolute(name)
}

/** The file that a package's name stands for, as seen from a folder. */
export function fileInPackage(name: string, folder: string, reporter: Reporter): string | undefined {
  const issuer = join(realPathOf(folder), 'config')
  const [, packageName = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(name) ?? []
  const root = rootOf(packageName, issuer)
  const file = required(name, issuer)
  if (!file) return root && exportedForImport(root, subpath)
  if (root && hasMoved(root) && !holds(identityOf(root), file)) {
    const reason = 'its package was installed anew, but Node finds a package only once; restart'
    reporter.warn(warningAt('RCASCADE_STALE_MODULE', fileOrigin(file), reason))
  }
  return file
}

const firstTargets = new Map<string, string>()

/** pnpm upgrades a package by pointing its link elsewhere. */
function hasMoved(root: string): boolean {
  if (!firstTargets.has(root)) firstTargets.set(root, identityOf(root))
  return firstTargets.get(root) !== identityOf(root)
}

/** The file that a folder's package.json names. */
export function mainFileOf(folder: string): string | undefined {
  const main = isFile(join(folder, 'package.json')) && fieldOf(folder, 'main')
  return typeof main === 'string'
    ? [main, `${main}.js`].map((path) => join(folder, path)).find(isFile)
    : undefined
}

function fieldOf(root: string, name: string): unknown {
  return ownValue(jsonOr(fs.readFileSync(join(root, 'package.json'), 'utf8')), name)
}

function required(name: string, issuer: string): string | undefined {
  try {
    const file = requireFrom(issuer).resolve(name)
    return isAbsolute(file) ? file : undefined
  } catch {
    return undefined
  }
}

/** `require.resolve` does not know a package that exports only for `import`. */
function exportedForImport(root: string, subpath: string): string | undefined {
  return [...targetsOf(fieldOf(root, 'exports'), subpath), subpath]
    .map((path) => join(root, path))
    .find(isFile)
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
