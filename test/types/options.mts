import {
  fromDotenv,
  fromEnv,
  fromProject,
  load,
  loadOrExit,
  type Frozen,
  type LoadOptions,
} from 'rcascade/load'
import { cosmiconfig } from 'rcascade/presets'
import { z } from 'zod'

declare const more: LoadOptions
declare const maybe: string | undefined
const schema = z.object({ port: z.number(), out: z.string(), globs: z.array(z.string()) })

const config = load('x', { schema, ...more })
export const port: number = config.values.port
// @ts-expect-error -- not `any`
export const text: string = config.values.port
export const values: Frozen<z.infer<typeof schema>> = loadOrExit('x', {
  ...more,
  ...cosmiconfig(),
  schema,
}).values

export const out: string = config.resolvePath('out')
export const globs: string[] = config.resolvePath('globs')

load('x', {
  cwd: maybe,
  defaults: undefined,
  onWarning: undefined,
  cache: new Map<string, unknown>(),
  sources: [
    fromEnv({ prefix: maybe }),
    fromProject({ stopAt: maybe }),
    fromDotenv(['a'], { expand: undefined }),
  ],
})
