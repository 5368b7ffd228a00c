import { dirname, join, resolve } from 'node:path'
import { isOfNames, originAt } from '../core/layer'
import { ConfigError } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { Path } from '../core/tree'
import type { Manner } from '../result/outcome'

export function pathResolverFor({ cwd = '.', home }: Surroundings): Manner['resolvePath'] {
  return (value, path, { contendersAt, word }) => {
    const resolveOne = (text: unknown, keys: Path): string => {
      const refuse = (reason: string, got?: unknown): Error =>
        new ConfigError([word({ code: 'RCASCADE_TYPE', path: keys, reason, got })])
      if (typeof text !== 'string' || text === '') throw refuse('expected a path', text)
      if (!/^~([\\/]|$)/.test(text)) return resolve(cwd, folderOf(keys), text)
      if (!home) throw refuse('opens with ~, but no home folder is known')
      return resolve(join(home, text.slice(1)))
    }
    const folderOf = (keys: Path): string => {
      // A schema may have made a list of one text.
      const [winner] = [...contendersAt(keys), ...contendersAt(path)]
      const origin = winner && originAt(winner.layer, winner.path)
      const isMountedSecret = winner?.layer.secret === true && isOfNames(winner.layer)
      return origin?.kind === 'file' && !isMountedSecret ? dirname(origin.name) : '.'
    }
    return Array.isArray(value)
      ? value.map((item, index) => resolveOne(item, [...path, `${index}`]))
      : resolveOne(value, path)
  }
}
