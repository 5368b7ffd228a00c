// `rcascade/manage`
import { withoutGaps, type WithGaps } from './engine/options'
import type { ManageOptions } from './settings/options'

export { describe, set, setSync, unset, unsetSync, update, updateSync } from './settings/index'

export type { DescribeFormat } from './settings/describe/describe'
export type { Setting } from './settings/describe/setting'
export type { ManageOptions, WriteOptions, WriteResult } from './settings/options'

/** Runs a command such as `get`, `set`, `list` or `edit` for one app. Gives the exit code. */
export async function configCommand(
  name: string,
  options: WithGaps<ManageOptions>,
  args: readonly string[],
): Promise<number> {
  const { runInTool } = require('./cli/index') as typeof import('./cli/index')
  return runInTool(name, withoutGaps<ManageOptions>(options), args)
}
