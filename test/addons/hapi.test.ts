import Hapi from '@hapi/hapi'
import test from 'ava'
import { plugin } from 'rcascade/hapi'
import { loadIn } from '../helpers/load'

test('the server, its plugins and its requests have the config', async (t) => {
  const config = loadIn(t, { defaults: { greeting: 'hello', token: 'hunter2' } })
  const server = Hapi.server()
  await server.register({ plugin, options: { config } })
  await server.register({ name: 'other', register: (inner) => void t.is(inner.config, config) })
  server.route({
    method: 'GET',
    path: '/',
    handler: (request) => [request.config.get('greeting'), request.config],
  })
  t.is(server.config, config)
  t.is((await server.inject('/')).payload, '["hello",{"greeting":"hello","token":"[secret]"}]')
})

test('without a config it says what to give', async (t) => {
  await t.throwsAsync(Hapi.server().register({ plugin }), { message: /options: \{ config \}/ })
})
