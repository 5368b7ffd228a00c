import test from 'ava'
import { asValue, createContainer } from 'awilix'
import injector from 'injectdeps'
import { bind } from 'rcascade/bind'
import { loadIn } from '../helpers/load'

const defaults = {
  app: { db: { host: 'h', pin: 1, password: 'hunter2' }, tags: ['a'], none: {} },
  other: { a: 1 },
  port: 1,
}
const configOf = (t) => loadIn(t, { defaults, secrets: ['app.db.pin'] })

test('awilix gets each leaf, and the log masks secrets', (t) => {
  const container = createContainer()
  const log = bind(configOf(t), (name, value) => container.register(name, asValue(value)), { root: 'app' })
  t.deepEqual(
    ['db.password', 'tags'].map((name) => container.resolve(name)),
    ['hunter2', ['a']],
  )
  t.false(container.hasRegistration('db'))
  t.deepEqual(log, [
    'db.host = "h"',
    'db.pin = "[secret]"',
    'db.password = "[secret]"',
    'tags = ["a"]',
    'none = {}',
  ])
})

test('injectdeps gets inner objects too, under a prefix', (t) => {
  const container = injector.getContainer()
  const log = bind(configOf(t), (name, value) => container.bindName(name).toPlainObject(value), {
    prefix: 'cfg',
    objects: true,
  })
  container.bindName('service').toObject(injector(['cfg.app.db', 'cfg.port'], (db, port) => ({ db, port })))
  t.deepEqual(container.newObject('service'), { db: defaults.app.db, port: 1 })
  t.notRegex(log.join(), /hunter/)
})

test('an unknown root is an error that lists the known ones', (t) => {
  const failure = (root) =>
    t.throws(() => bind(configOf(t), () => t.fail(), { root }), { name: 'ConfigError' }).message
  t.is(failure('ap'), 'unknown root "ap"; known are app, other')
  t.is(failure('app.tags'), 'unknown root "app.tags"; known are app.db, app.none')
})

test('two keys with one dotted name are an error, before anything is bound', (t) => {
  t.throws(() => bind(loadIn(t, { defaults: { a: { b: 1 }, 'a.b': 2 } }), () => t.fail()), {
    message: 'two keys would be bound as "a.b"',
  })
})
