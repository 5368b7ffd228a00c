import test from 'ava'
import { symlinkSync } from 'node:fs'
import { outputOf } from '../helpers/sandbox'
import { typeErrors } from '../helpers/typescript'
import { subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)

function serviceScene(t, files) {
  const scene = sceneOf(t, 'rcascade/load', { 'project/.zservicerc': 'db:\n  hosts: [a]', ...files })
  for (const name of ['@nestjs', 'fastify', 'reflect-metadata'])
    symlinkSync(tool(name), scene.path(`project/node_modules/${name}`))
  Object.assign(scene.env, { ZSERVICE_DB_PORT: '5433', ZSERVICE_SERVER_BODY_LIMIT: '8' })
  return scene
}

test('@nestjs/config takes the values, and edits them', (t) => {
  const scene = serviceScene(t, {
    'project/main.cjs': `require('reflect-metadata')
      const { Module } = require('@nestjs/common'), { NestFactory } = require('@nestjs/core')
      const { ConfigModule, ConfigService } = require('@nestjs/config')
      const { values } = require('rcascade/load').load('zservice', { freeze: false, defaults: { db: { port: 0, hosts: [''] } } })
      class App {}
      Module({ imports: [ConfigModule.forRoot({ ignoreEnvFile: true, load: [() => values] })] })(App)
      NestFactory.createApplicationContext(App, { logger: false }).then((app) => {
        const service = app.get(ConfigService)
        service.set('db.pool', 2)
        service.get('db.hosts').push('b')
        console.log(JSON.stringify(service.get('db')))
      })`,
  })
  t.deepEqual(outputOf(scene.run(process.execPath, ['main.cjs'])), { port: 5433, hosts: ['a', 'b'], pool: 2 })
})

test('Fastify takes a section as its options', (t) => {
  const scene = serviceScene(t, {
    'project/main.mjs': `import fastify from 'fastify'; import { load } from 'rcascade/load'
      const defaults = { server: { bodyLimit: 100, logger: { level: 'silent' } }, listen: { host: '127.0.0.1', port: 0 }, db: { port: 0 } }
      const { values } = load('zservice', { freeze: false, defaults })
      const app = fastify(values.server).decorate('config', values).post('/', async () => app.config.db)
      const url = await app.listen(values.listen)
      const [small, large] = await Promise.all(['x', 'x'.repeat(9)].map((body) => fetch(url, { method: 'POST', body })))
      console.log(JSON.stringify([await small.json(), large.status]))
      await app.close()`,
  })
  t.deepEqual(outputOf(scene.run(process.execPath, ['main.mjs'])), [{ port: 5433, hosts: ['a'] }, 413])
})

test('under freeze: false, the values fit the types of Nest and Fastify', (t) => {
  const programFor = (
    option,
  ) => `import { registerAs } from '@nestjs/config'; import fastify from 'fastify'; import { load } from 'rcascade/load'
    const { values } = load('zservice', { ${option} defaults: { db: { hosts: [''] }, server: { trustProxy: [''] } } })
    registerAs<{ hosts: string[] }>('db', () => values.db)
    fastify(values.server)`
  const scene = serviceScene(t, {
    'project/free.mts': programFor('freeze: false,'),
    'project/frozen.mts': programFor(''),
  })
  t.deepEqual(typeErrors([scene.path('project/free.mts')], { skipLibCheck: true }), [])
  t.is(typeErrors([scene.path('project/frozen.mts')], { skipLibCheck: true }).length, 2)
})
