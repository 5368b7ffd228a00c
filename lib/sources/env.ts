import type { Context } from '../context/context'
import type { SyncSource } from '../context/source'
import { variablesWith, type Prefixed } from '../core/variables'
import { prefixesOf } from './support/prefixes'
import { layersOf, warnOfRivals } from './support/setting-layers'
import { variableFor } from './support/spellings'
import { variableSettings, variableTraits, type EnvOptions } from './support/variable-settings'

/** Variables that start with the app's name, in any letter case. `__` nests. */
export function fromEnv(options: EnvOptions = {}): SyncSource {
  const variablesOf = ({ name, env }: Context): Prefixed[] =>
    variablesWith(prefixesOf(name, options.prefix), env)
  return {
    name: 'env',
    spell: (path, context) => variableFor(path, options.prefix, context),
    prepare(context) {
      for (const { name, rest, value } of variablesOf(context))
        context.claims.claim(name, value === '' && options.empty === 'unset' ? 'is unset' : `sets ${rest}`)
    },
    read(context) {
      const variables = variablesOf(context)
      if (variables.length === 0 && options.prefix !== '') return []
      const settings = variableSettings(variables, options, context)
      warnOfRivals(settings, context)
      return layersOf(settings, variableTraits(options), context)
    },
  }
}
