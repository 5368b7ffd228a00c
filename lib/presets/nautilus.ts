import { fromDirectory, fromDotenv, type Context, type Source } from '../load'
import type { FolderOptions, Preset } from './preset'

export interface NautilusOptions extends FolderOptions {
  env?: string | undefined
  /** Reads `default`, the environment and `local` from the folder itself, and nothing else. */
  flat?: boolean | undefined
  /** Default: true in the environment `test`. */
  ignoreLocal?: boolean | undefined
}

const FILES = { extensions: ['json', 'js'], single: true }

/** The folders of @nautilus/config. */
export function nautilus({ dir = 'config', env, flat, ignoreLocal }: NautilusOptions = {}): Preset {
  const names = ({ environment }: Context): string[] => {
    const local = (ignoreLocal ?? environment === 'test') ? [] : ['local']
    return ['default', environment, ...local].map((name) => (flat ? name : `env/${name}`))
  }
  return {
    environment: ({ variables }) => env ?? (variables.DEPLOY_ENV || variables.NODE_ENV),
    arrays: 'append',
    sources: [
      fromDirectory(dir, { ...FILES, names }),
      ...(flat ? [] : [fromDirectory(dir, { ...FILES, keyed: true })]),
      dotenvIntoProcess(),
    ],
  }
}

/** Its files are code that reads `process.env`. */
function dotenvIntoProcess(): Source {
  const dotenv = fromDotenv('.env', { prefix: false })
  return {
    ...dotenv,
    prepare(context) {
      dotenv.prepare?.(context)
      for (const [name, value] of Object.entries(context.variables)) {
        if (value !== undefined && context.env[name] === undefined) process.env[name] ??= value
      }
    },
  }
}
