import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { codeOf, messageOf } from '../core/fault'
import { SILENT } from '../core/reporter'
import { isObject } from '../core/tree'
import { withoutGaps } from '../engine/options'
import { decode } from '../files/decode'
import { withoutExcerpts } from '../formats/cause'
import type { LoadOptions } from '../load'
import * as presets from '../presets/index'
import { oneOf, UsageError } from './index'
import type { Request } from './usage'

const PRESETS: Record<string, (() => LoadOptions) | undefined> = {
  nodeConfig: presets.nodeConfig,
  nodeConfigTs: presets.nodeConfigTs,
  bsNodeConfig: presets.bsNodeConfig,
  robpcConfig: presets.robpcConfig,
  nautilus: presets.nautilus,
  nodeConfigLoader: () => presets.nodeConfigLoader('.configloaderrc'),
  cosmiconfig: presets.cosmiconfig,
  smconfig: undefined,
  laffertyConfig: undefined,
}

/** The preset's options, then the module's. The command's own flags never reach the app. */
export async function optionsOf({ flags, appArgs }: Request): Promise<LoadOptions> {
  const preset = flags.preset ? presetNamed(flags.preset) : {}
  const own = flags.options ? await importOptions(flags.options) : {}
  return withoutGaps({ ...preset, ...own, args: appArgs.length > 0 ? appArgs : (own.args ?? []) })
}

function presetNamed(given: string): LoadOptions {
  const camelCased = given.replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase())
  const name = oneOf('preset', camelCased, Object.keys(PRESETS))
  const preset = PRESETS[name]
  if (!preset)
    throw new UsageError(`${name} takes arguments; export ${name}(…) from a module, and give it as --options`)
  return preset()
}

async function importOptions(file: string): Promise<LoadOptions> {
  if (!fs.existsSync(file)) throw new UsageError(`--options: no such file: ${file}`)
  let exported: { default?: unknown }
  try {
    exported = file.endsWith('.json')
      ? { default: JSON.parse(decode(fs.readFileSync(file), file, SILENT)) }
      : await import(pathToFileURL(file).href)
  } catch (error) {
    const lacksTypeScript = codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(file)
    const reason = lacksTypeScript
      ? 'TypeScript needs Node 22.18, or NODE_OPTIONS=--import=tsx'
      : withoutExcerpts(messageOf(error), fs.readFileSync(file, 'utf8'))
    // eslint-disable-next-line preserve-caught-error -- the cause may quote a secret
    throw new Error(`${file}: ${reason}`)
  }
  // A transpiled module has its default export one level down.
  const inner = exported.default ?? exported
  const options = isObject(inner) ? (inner.default ?? inner) : inner
  if (!isObject(options)) throw new UsageError(`--options: ${file} must export an object of options`)
  return options
}
