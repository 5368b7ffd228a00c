import type { Context } from '../context/context'
import type { Fault } from '../core/fault'
import type { Inspector } from '../result/inspector'
import type { Stack } from './stack'

/** All that a load found out, valid or not, for `rcascade/manage` to work from. */
export interface Findings {
  stack: Stack
  context: Context
  inspector: Inspector
  errors: Fault[]
  warnings: Fault[]
}
