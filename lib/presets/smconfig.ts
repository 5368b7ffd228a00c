import { fromEnv, fromSections } from '../load'
import type { Preset } from './preset'

export interface SmconfigOptions {
  env?: string | undefined
  /** Default: `APPSETTING_`. */
  envVarPrefix?: string | undefined
}

/** The one document of smconfig 0.2, as a file or an object. */
export function smconfig(
  fileOrObject: string | object,
  { env, envVarPrefix = 'APPSETTING_' }: SmconfigOptions = {},
): Preset {
  const infer = (text: string): unknown => (Number.isFinite(+text) && `${+text}` === text ? +text : text)
  return {
    environment: env,
    defaultEnvironment: 'default',
    arrays: 'by-index',
    sources: [fromEnv({ prefix: envVarPrefix, camelCase: 'always', infer }), fromSections(fileOrObject)],
  }
}
