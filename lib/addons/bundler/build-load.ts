// The load at build time, in the bundler's folder and for its mode.
import { resolve } from 'node:path'
import { hasKeys } from '../../core/tree'
import type { Findings } from '../../engine/examine'
import { isSamePlace } from '../../files/compare'
import type { LoadOptions, Problem } from '../../load'
import { findAll } from '../../node/index'

/** What a bundler says of its build. */
export interface Build {
  mode?: string | undefined
  /** The `NODE_ENV` that the bundler has set by itself, if it may have. */
  ownNodeEnv?: string | undefined
  root?: string | undefined
}

/** @internal */
export interface BuildLoad {
  findings: Findings
  warnings: Problem[]
}

/** @internal */
export async function loadForBuild(name: string, options: LoadOptions, build: Build): Promise<BuildLoad> {
  // For some presets, the environment `default` stands for none.
  const hasOwn = (options.defaultEnvironment ?? 'default') !== 'default'
  const withMode = hasOwn || !build.mode ? options : { ...options, defaultEnvironment: build.mode }
  const usual = await loadForMode(name, withMode, build)
  if (!build.root || options.cwd !== undefined || isSamePlace(resolve(build.root), resolve('.'))) return usual

  // A root such as `src` often has no config of its own, and then paths start at the working folder.
  const atRoot = await loadForMode(name, { ...withMode, cwd: build.root }, build)
  if (!hasMoreFiles(atRoot, usual)) return usual
  const unread = filesOf(usual).filter((file) => !filesOf(atRoot).includes(file))
  const message = `${unread.join(', ')}: not read, since the bundler's root has a config of its own; choose with options.cwd`
  return unread.length > 0 ? withWarning(atRoot, message) : atRoot
}

/** Vite sets `NODE_ENV` whatever its mode. A mode such as `analyze` must not take the production settings away. */
async function loadForMode(
  name: string,
  options: LoadOptions,
  { mode, ownNodeEnv }: Build,
): Promise<BuildLoad> {
  const usual = await attempt(name, options)
  const { environment, env } = usual.findings.context
  const isOutranked = environment === ownNodeEnv && env.NODE_ENV === ownNodeEnv && mode !== ownNodeEnv
  if (!mode || !isOutranked || typeof options.environment === 'string') return usual

  const forMode = await attempt(name, { ...options, env: { ...env, NODE_ENV: mode } })
  const { context } = forMode.findings
  if (context.environment === environment) return usual
  if (context.claims.isClaimed(mode, 'has settings') || hasMoreFiles(forMode, usual)) return forMode
  return withWarning(
    usual,
    `${name}: the environment is "${environment}", since no file or section is for the mode "${mode}"; choose with options.environment`,
  )
}

async function attempt(name: string, options: LoadOptions): Promise<BuildLoad> {
  const warnings: Problem[] = []
  const onWarning = (warning: Problem): void => void warnings.push(warning)
  return {
    findings: await findAll(name, { ...options, args: options.args ?? [], onWarning, cache: undefined }),
    warnings,
  }
}

function hasMoreFiles(load: BuildLoad, other: BuildLoad): boolean {
  return filesOf(load).some((file) => !filesOf(other).includes(file))
}

/** Those that set a key, or could not be parsed. */
function filesOf({ findings: { layers, errors } }: BuildLoad): string[] {
  const broken = errors.filter(({ code }) => code !== 'RCASCADE_MISSING_FILE')
  return [
    ...new Set(
      [...layers.filter(({ data }) => hasKeys(data)), ...broken].flatMap(({ origin }) =>
        origin?.kind === 'file' ? origin.name : [],
      ),
    ),
  ]
}

function withWarning(load: BuildLoad, message: string): BuildLoad {
  load.warnings.push({ code: 'RCASCADE_IGNORED', message })
  return load
}
