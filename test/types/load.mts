import { fromEnv, is, load, loadAsync, watch, type Config, type Source } from 'rcascade/load'
import * as v from 'valibot'
import { z } from 'zod'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
const typeOf = <Actual,>(value: Actual) => ({
  is: <Expected,>(...proof: Same<Actual, Expected> extends true ? [] : [never]) => [value, proof],
})

const config = load('shop', {
  defaults: {
    port: 3000,
    db: { ssl: false, hosts: [{ name: 'a' }] },
    proxy: null,
    extra: {},
    list: [],
    since: new Date(),
  },
  sources: [fromEnv()],
})

typeOf(config.values.port).is<number>()
typeOf(config.values.db.ssl).is<boolean>()
typeOf(config.values.proxy).is<unknown>()
typeOf(config.values.list).is<readonly unknown[]>()
typeOf(config.values.since).is<Date>()
typeOf(config.get('db.ssl')).is<boolean>()
typeOf(config.get('db.hosts.0.name')).is<string>()
typeOf(config.get(['db', 'hosts', 0, 'name'])).is<string>()
typeOf(config.get('extra.any.key')).is<unknown>()
typeOf(config.read('other', is.dict(is.list(is.int)))).is<Record<string, number[]>>()
typeOf(config.read('other', z.enum(['a', 'b']))).is<'a' | 'b'>()
typeOf(config.read('other', (value) => String(value))).is<string>()
typeOf(config.explain('port').origin.line).is<number | undefined>()
typeOf(config.explain().length).is<number>()

const attempt = config.tryRead('port', is.number)
if (attempt.ok) typeOf(attempt.value).is<number>()
else typeOf(attempt.error.problems[0].code).is<string>()

// @ts-expect-error a wrong path
config.get('db.sls')
// @ts-expect-error a wrong path
config.has(['db', 'port'])
// @ts-expect-error a path through a scalar
config.get('port.x')
// @ts-expect-error a wrong value type
config.get('port') satisfies string
// @ts-expect-error values are frozen
config.values.db.ssl = true
// @ts-expect-error lists are frozen
config.values.db.hosts.push({ name: 'b' })
// @ts-expect-error a wrong option
load('shop', { arrays: 'concat' })
// @ts-expect-error a misspelled option
load('shop', { default: {} })

const zodSchema = z.object({
  port: z.string().transform(Number),
  db: z.object({ host: z.string() }).optional(),
})
typeOf(load('shop', { schema: zodSchema, defaults: { port: '1' } }).values.port).is<number>()
typeOf(load('shop', { schema: zodSchema }).get('db.host')).is<string>()
typeOf((await loadAsync('shop', { schema: v.object({ on: v.boolean() }) })).values.on).is<boolean>()

interface Tree {
  size: number
  mode: 'a' | 'b'
  child?: Tree
}
typeOf(load<Tree>('shop').get('child.child.mode')).is<'a' | 'b'>()
typeOf(load<Tree>('shop', { defaults: { size: 1 } })).is<Config<Tree>>()
// @ts-expect-error a default of the wrong type
load<Tree>('shop', { defaults: { size: 'large' } })

typeOf(load('shop').get('any.path')).is<unknown>()

const vault: Source = {
  name: 'vault',
  read: async ({ environment }) => [{ data: { environment }, origin: { kind: 'vault', name: 'v' } }],
}
const watcher = watch('shop', {
  defaults: { port: 1 },
  sources: [vault],
  onChange: (next, changed) => [typeOf(next.values.port).is<number>(), typeOf(changed).is<string[]>()],
})
typeOf(watcher.current.values.port).is<number>()
