import { printable, spellForJson } from '../core/display'
import { MASK } from '../core/secrets/mask'
import { valueAt } from '../core/tree'
import { fold, Shape } from '../keys/shape'
import { suggest } from '../keys/suggest'
import { ConfigError, type LoadOptions, type Problem } from '../load'
import { readStored } from '../settings/index'
import { pathOfKey, pathToday } from '../settings/key'
import { following } from '../settings/spelled-key'
import { PLACES } from './commands'
import { writeOptionsOf } from './set'
import { despiteErrors, examine } from './subject'
import { complain, print, printJson } from './terminal'
import type { Request } from './usage'

/** Text is printed as it is, for `$(…)`, and all else as JSON. */
export async function get(request: Request, options: LoadOptions): Promise<number> {
  const { app, key = '', flags } = request
  const place = PLACES.find((each) => each in flags)
  const value = place
    ? await readStored(app, key, writeOptionsOf(request, options), flags['show-secrets'])
    : await mergedValue(request, options)
  if (value === undefined) throw new Error(`"${key}" is not set in ${flags.file ?? `any ${place} file`}`)

  const json = JSON.stringify(value, spellForJson) ?? 'null'
  const plain: unknown = JSON.parse(json)
  if (flags.json || typeof plain !== 'string') printJson(value)
  else print(process.stdout.isTTY ? plain.split('\n').map(printable) : [plain])
  if (!flags['show-secrets'] && json.includes(MASK))
    complain('warning', [{ message: 'secrets are masked; --show-secrets prints them' }])
  return 0
}

async function mergedValue(request: Request, options: LoadOptions): Promise<unknown> {
  const { key = '' } = request
  const subject = await examine(request, options)
  const { problems } = subject
  const touchesKey = ({ path }: Problem): boolean =>
    path === undefined ||
    `${fold(path)}.`.startsWith(`${fold(key)}.`) ||
    fold(key).startsWith(`${fold(path)}.`)
  if (problems.some(touchesKey)) throw new ConfigError(problems.filter(touchesKey))
  complain('warning', [...problems, ...subject.warnings])

  const { values, declared = new Shape({ samples: [options.defaults] }) } = despiteErrors(subject)
  const meant = pathToday(pathOfKey(key, declared, values), declared, subject.renames)
  const value = valueAt(values, following(meant, key, values, declared, { isIni: true }))
  if (value !== undefined) return value
  const near = suggest(key, new Shape({ samples: [values] }))?.join('.')
  throw new Error(`"${key}" is not set${near && near !== key ? `; did you mean "${near}"?` : ''}`)
}
