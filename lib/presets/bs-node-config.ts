import { fromDirectory, fromEnvJson, fromEnvMap, type Context } from '../load'
import type { FolderOptions, Preset } from './preset'

/** The folders of bs-node-config and @veikkaus/node-config. */
export function bsNodeConfig({ dir }: FolderOptions = {}): Preset {
  const folder = ({ env }: Context): string => dir ?? (env.NODE_CONFIG_DIR || 'config')

  const profile = (context: Context): string | undefined => {
    const { NODE_CONFIG_ENV: preferred, NODE_ENV: fallback } = context.env
    if (!preferred || !fallback) return preferred || fallback
    const hasFile = fromDirectory(folder, { names: [preferred] }).read(context).length > 0
    if (!hasFile)
      context.warn({
        code: 'RCASCADE_UNKNOWN_ENVIRONMENT',
        message: `NODE_CONFIG_ENV: no file is for "${preferred}", so NODE_ENV chooses`,
      })
    return hasFile ? preferred : fallback
  }

  return {
    environment: profile,
    defaultEnvironment: 'default',
    sources: [
      fromEnvMap(fromDirectory(folder, { names: ['custom-environment-variables'] }), {
        infer: true,
        guided: false,
      }),
      fromEnvJson('CONFIG_JSON'),
      fromDirectory(folder, { names: ({ environment }) => ['default', environment, 'local'] }),
    ],
  }
}
