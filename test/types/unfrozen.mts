import {
  fromConfigFlag,
  fromEnv,
  fromValues,
  load,
  loadAsync,
  watch,
  type Config,
  type LoadOptions,
} from 'rcascade/load'
import { describe } from 'rcascade/manage'
import { z } from 'zod'

const defaults = { db: { hosts: ['a'] } }
const schema = z.object({ tags: z.array(z.string()) })

load('shop', { defaults, freeze: false }).values.db.hosts.push('b')
load('shop', { schema, freeze: false }).get('tags').push('b')
load<typeof defaults>('shop', { freeze: false }).values.db = { hosts: [] }
;(await loadAsync('shop', { schema, freeze: false })).values.tags = []
watch('shop', {
  defaults,
  freeze: false,
  onChange: ({ values }) => void values.db.hosts.pop(),
}).current.values.db.hosts.pop()
export const asConfig: Config<typeof defaults> = load('shop', { defaults, freeze: false })

// @ts-expect-error it is frozen
load('shop', { defaults, freeze: true }).values.db.hosts.push('b')
// @ts-expect-error it may be frozen
load('shop', { defaults, freeze: Math.random() > 0.5 }).values.db.hosts.push('b')

const sources = [Math.random() > 0.5 && fromEnv(), undefined, fromConfigFlag({ code: true, exclusive: true })]
export const hosts: readonly string[] = load('shop', { defaults, sources, extendsKey: 'extends' }).values.db
  .hosts
describe('shop', { defaults, sources })

export const namesOf = ({ sources = [] }: LoadOptions): string[] => sources.map(({ name }) => name)
export const ofObjects = [{ a: 1 }].map(fromValues)
