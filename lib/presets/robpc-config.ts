import { fromDirectory, fromEnvJson, type Context, type Layer } from '../load'
import type { Preset } from './preset'

export interface RobpcOptions {
  /** Default: `config`. */
  baseDir?: string | undefined
  /** The name beneath all others, or `false` for none. Default: `default`. */
  default?: string | false | undefined
}

/** The files and variables of @robpc/config. Later names win. */
export function robpcConfig(names?: string | readonly string[], options: RobpcOptions = {}): Preset {
  const { baseDir = 'config', default: base = 'default' } = options
  const directory = (name: string): ReturnType<typeof fromDirectory> =>
    fromDirectory(baseDir, { names: [name], extensions: ['json', 'yml'], single: true, optional: true })

  const readName = (name: string, context: Context): Layer[] => {
    const inFile = directory(name).read({ ...context, environmentIsSet: false })
    const layers = inFile.length > 0 ? inFile : fromEnvJson(name).read(context)
    if (layers.length === 0 && name !== base) {
      context.warn({
        code: 'RCASCADE_UNKNOWN_ENVIRONMENT',
        message: `${baseDir}: no file or variable is named "${name}"`,
      })
    }
    return layers
  }

  const read = (context: Context): Layer[] => {
    const chosen = names === undefined ? [context.environmentIsSet && context.environment] : [names].flat()
    const layers = [...new Set([base, ...chosen])]
      .reverse()
      .flatMap((name) => (name ? readName(name, context) : []))
    // With everything in variables, the folder need not be there. With nothing at all, it is missed.
    return layers.length > 0 ? layers : fromDirectory(baseDir, { names: [] }).read(context)
  }

  return { defaultEnvironment: base || 'default', sources: [{ ...directory(base || 'default'), read }] }
}
