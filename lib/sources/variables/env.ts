import type { Context } from '../../context/context'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entry, NameOptions } from '../../core/entries'
import type { Traits } from '../../core/layer'
import { variablesWith, type Prefixed } from '../../core/variables'
import { prefixesOf } from '../../names/prefixes'
import { variableFor } from '../../names/spellings'

export interface EnvOptions extends NameOptions, Pick<Traits, 'infer'> {
  /** In place of the app's name. With `''`, every variable that matches a known key is read. */
  prefix?: string | undefined
}

/** Variables that start with the app's name, in any letter case. `__` nests. */
export function fromEnv({ prefix, infer, camelCase, empty, files }: EnvOptions = {}): SyncSource {
  const variablesOf = ({ name, env }: Context): Prefixed[] => variablesWith(prefixesOf(name, prefix), env)
  return builtInSource<SyncSource>({
    name: 'env',
    spell: (path, context) => variableFor(path, prefix, context),
    prepare(context) {
      for (const { name, rest, value } of variablesOf(context))
        context.claims.claim(name, value === '' && empty === 'unset' ? 'is unset' : `sets ${rest}`)
    },
    read(context) {
      const entries = variablesOf(context).map(entryOf)
      if (entries.length === 0 && prefix !== '') return []
      return [{ entries, prefix: prefixesOf(context.name, prefix), infer, camelCase, empty, files }]
    },
  })
}

export function entryOf({ name, value }: Prefixed): Entry {
  return { name, text: value, origin: { kind: 'env', name } }
}
