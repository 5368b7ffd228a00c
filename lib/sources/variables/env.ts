import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import type { Entry, NameOptions } from '../../core/entries'
import type { Traits } from '../../core/layer'
import { variableNamed, variablesWith, type Prefixed } from '../../core/variables'
import { prefixesOf } from '../../names/prefixes'
import { variableFor } from '../../names/spellings'

export interface EnvOptions extends NameOptions, Pick<Traits, 'infer'> {
  /** In place of the app's name. With `''`, every variable that matches a known key is read. */
  prefix?: string | undefined
}

export const ENV_OPTIONS = ['prefix', 'infer', 'camelCase', 'empty', 'files']

/** Variables that start with the app's name, in any letter case. `__` nests. */
export function fromEnv(options: EnvOptions = {}): SyncSource {
  const { prefix, infer, camelCase, empty, files } = options
  const variablesOf = (context: Context): Prefixed[] =>
    realVariables(prefixesOf(context.name, prefix), context)
  /** The loads in which a higher fromEnv stands, by what their copies of the context share. */
  const outranked = new WeakSet<object>()
  const source = builtInSource<SyncSource>({
    name: 'env',
    spell: (path, context) => variableFor(path, prefix, context),
    prepare(context) {
      if (context.claims.isClaimed(context.name, 'has variables')) outranked.add(context.claims)
      context.claims.claim(context.name, 'has variables')
      for (const { name, rest, value } of variablesOf(context))
        context.claims.claim(name, value === '' && empty === 'unset' ? 'is unset' : `sets ${rest}`)
    },
    read(context) {
      const entries = variablesOf(context).map(entryOf)
      if (entries.length === 0 && prefix !== '') return []
      return [
        {
          entries,
          prefix: prefixesOf(context.name, prefix),
          infer,
          camelCase,
          empty,
          files,
          leavesDeclared: outranked.has(context.claims),
        },
      ]
    },
  })
  return checkingOptions('fromEnv', options, ENV_OPTIONS, source)
}

/** Those with one of the prefixes, and those that keys declare. */
export function realVariables(prefixes: string[], context: Context): Prefixed[] {
  const { env, engine } = context
  const prefixed = variablesWith(prefixes, env)
  const declared = [...(engine.declarations?.variables.keys() ?? [])]
    .flatMap((name) => [name, `${name}_FILE`])
    .filter((name) => variableNamed(name, env) !== undefined && !prefixed.some((each) => each.name === name))
  return [
    ...prefixed,
    ...[...new Set(declared)].map((name) => ({ name, rest: name, value: env[name] as string })),
  ]
}

export function entryOf({ name, value }: Prefixed): Entry {
  return { name, text: value, origin: { kind: 'env', name } }
}
