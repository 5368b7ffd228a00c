import type { LoadOptions } from '../load'
import type { DescribeFormat } from '../settings/describe/describe'
import { describe } from '../settings/index'
import { writeOut } from './out'
import { complain, print, printJson } from './terminal'
import type { Request } from './usage'

export async function describeApp({ app, flags }: Request, given: LoadOptions): Promise<number> {
  const options = { ...given, rc: flags.rc }
  const settings = describe(app, { ...options, onWarning: (warning) => complain('warning', [warning]) })
  if (settings.length === 0)
    throw new Error(`${app} declares no settings; they come from the defaults and the schema in its options`)

  const format = (flags.format ?? 'help') as DescribeFormat
  const text = (): string => describe(app, { ...options, onWarning: () => undefined }, format)
  if (flags.out) return writeOut(flags.out, text(), flags)
  if (flags.json) printJson(settings)
  else print([text().trimEnd()])
  return 0
}
