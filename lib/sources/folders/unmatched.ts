// What the sources that choose among many files have in common.
import type { Context } from '../../context/context'
import { fileOrigin } from '../../core/layer'
import { warningAt } from '../../core/reporter'
import { skip } from '../../files/read'

export function skipUnknownFormat(path: string, extensions: readonly string[], context: Context): void {
  skip(path, 'RCASCADE_UNKNOWN_FORMAT', `its extension is none of ${extensions.join(', ')}`, context)
}

/** Warns of each environment that was set, and that some of the `wanted` names spell but none of the `found`. */
export function warnOfUnmatchedEnvironments(
  wanted: string[],
  found: string[],
  name: string,
  context: Context,
): void {
  if (!context.environmentIsSet) return
  for (const environment of context.environment.split(',')) {
    const spells = (file: string): boolean =>
      `-${file}-`.replaceAll('/', '-').includes(`-${environment.replaceAll('/', '-')}-`)
    if (found.some(spells)) context.claims?.claim(environment, 'has settings')
    if (environment && wanted.some(spells) && !found.some(spells)) {
      context.warn(
        warningAt(
          'RCASCADE_UNKNOWN_ENVIRONMENT',
          fileOrigin(name),
          `nothing here is for the environment "${environment}"`,
        ),
      )
    }
  }
}
