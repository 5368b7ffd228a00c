import { fromArgs, fromDirectory, fromDotenv, type Context } from '../load'
import type { FolderOptions, Preset } from './preset'

/** The folders of node-config-ts. */
export function nodeConfigTs({ dir }: FolderOptions = {}): Preset {
  const names = ({ environment, variables }: Context): string[] => [
    'default',
    `env/${environment}`,
    `deployment/${variables.DEPLOYMENT || 'default'}`,
    `user/${variables.USER || variables.USERNAME || 'default'}`,
  ]
  return {
    environment: ({ variables }) => variables.NODE_CONFIG_TS_ENV || variables.NODE_ENV,
    defaultEnvironment: 'default',
    interpolate: '@@',
    sources: [
      fromArgs({ guided: false }),
      fromDirectory(({ variables }) => dir ?? (variables.NODE_CONFIG_TS_DIR || 'config'), {
        names,
        extensions: ['json'],
      }),
      fromDotenv('.env', { prefix: false }),
    ],
  }
}
