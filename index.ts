import { gather, isTracing, merge, processSurroundings, warnOnce } from './lib/rc/index'
import type { Flags, Listing, Parser, Result } from './lib/rc/types'

/**
 * Gathers the settings of the app `name`, and merges them deeply. Earlier sources win:
 *
 * 1. `argv`, by default the process's flags (`--db.host x`)
 * 2. variables (`name_db__host=x`)
 * 3. the file in `--config`, then the one in `name_config`
 * 4. the nearest `.namerc`, from the working folder upward
 * 5. `~/.namerc`, `~/.name/config`, `~/.config/name`, `~/.config/name/config`
 * 6. `/etc/namerc`, `/etc/name/config`
 * 7. `defaults`
 *
 * @param defaults An object, which is changed and returned; or the path of a file.
 * @param argv Parsed flags to use in place of the process's; `{}` for none.
 * @param parse Turns a file's text into data, in place of JSON and ini.
 */
function rc(name: string, defaults?: string | null, argv?: null, parse?: Parser): Listing & Flags
function rc<Defaults extends object>(
  name: string,
  defaults: Defaults,
  argv?: null,
  parse?: Parser,
): Defaults & Listing & Flags
function rc<Argv extends object>(
  name: string,
  defaults: string | null | undefined,
  argv: Argv,
  parse?: Parser,
): Argv & Listing
function rc<Defaults extends object, Argv extends object>(
  name: string,
  defaults: Defaults,
  argv: Argv,
  parse?: Parser,
): Defaults & Argv & Listing
function rc<Defaults extends object | string | null | undefined, Argv extends object | null | undefined>(
  name: string,
  defaults: Defaults,
  argv: Argv,
  parse?: Parser,
): Result<Defaults, Argv>
function rc(name: string, defaults?: unknown, argv?: unknown, parse?: Parser): unknown {
  if (typeof name !== 'string') throw new TypeError(`rc(name): the name must be a string, got ${typeof name}`)
  const call = { name, defaults, argv, parse }
  const reporter = { warn: warnOnce }
  if (isTracing()) {
    const { tracedRc } = require('./lib/rc/traced') as typeof import('./lib/rc/traced')
    return tracedRc(call, processSurroundings(), reporter)
  }
  return merge(gather(call, processSurroundings(), reporter))
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- without one, TypeScript refuses `import * as`
declare namespace rc {}

export = rc
