import { dirname, join, resolve } from 'node:path'
import { isOfNames, originAt } from '../core/layer'
import { ConfigError } from '../core/problem'
import type { Surroundings } from '../core/process'
import type { Given } from '../core/provenance'
import type { Path } from '../core/tree'
import { opensWithTilde } from '../files/absolute'
import type { PathResolver } from '../result/outcome'

export function pathResolverFor({ cwd = '.', home }: Surroundings): PathResolver {
  return (value, path, { givenAt, word }) => {
    const resolveOne = (text: unknown, keys: Path): string => {
      const refuse = (reason: string, got?: unknown): Error =>
        new ConfigError([word({ code: 'RCASCADE_TYPE', path: keys, reason, got })])
      if (typeof text !== 'string' || text === '') throw refuse('expected a path', text)
      if (!opensWithTilde(text)) return resolve(cwd, folderOf(text, keys), text)
      if (!home) throw refuse('opens with ~, but no home folder is known')
      return resolve(join(home, text.slice(1)))
    }
    const itemThatWas = (text: string): Given | undefined =>
      (Array.isArray(value) ? value : [])
        .map((_item, index) => givenAt([...path, `${index}`])[0])
        .find((winner) => winner?.value === text)
    const folderOf = (text: string, keys: Path): string => {
      // A schema may have reordered a list, or made one of a single text.
      const givens = givenAt(keys)
      const moved = givens[0]?.value === text ? undefined : itemThatWas(text)
      const winner = moved ?? givens[0] ?? givenAt(path)[0]
      const origin = winner && originAt(winner.layer, winner.path)
      const isMountedSecret = winner?.layer.secret === true && isOfNames(winner.layer)
      return origin?.kind === 'file' && !isMountedSecret ? dirname(origin.name) : '.'
    }
    return Array.isArray(value)
      ? value.map((item, index) => resolveOne(item, [...path, `${index}`]))
      : resolveOne(value, path)
  }
}
