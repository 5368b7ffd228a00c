import test from 'ava'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { text } from 'node:stream/consumers'
import { inspect } from 'node:util'
import { ApiClient, createEndpoints } from 'rcascade/endpoints'
import { valuesIn } from '../helpers/load'
import { sandbox } from '../helpers/sandbox'

/** A server on loopback that echoes each request, redirects at ?to=, and never answers /slow. */
async function serve(t) {
  const requests = []
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    const seen = { method, url, headers, body: await text(request) }
    requests.push(seen)
    const query = new URL(url, 'http://x').searchParams
    if (query.has('to'))
      response
        .writeHead(Number(query.get('status') ?? 302), {
          location: Buffer.from(query.get('to') || url).toString('latin1'),
        })
        .end()
    else if (!url.startsWith('/slow')) response.end(JSON.stringify(seen))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => server.close().closeAllConnections())
  const { port } = server.address()
  return { host: '127.0.0.1', port, origin: `http://127.0.0.1:${port}`, requests }
}

const clientOf = ({ host, port }, rest = {}) =>
  createEndpoints({ api: { host, port, request_options: { timeout: 60_000 }, ...rest } }).create('api')
const SIGNED_IN = {
  options: { username: 'me', password: 'hünter:2' },
  request_options: { timeout: 60_000, headers: { 'X-Api-Key': 'hunter3', Accept: 'text/plain' } },
}
const echo = async (response) => (await response).json()

test('a URL is built from the settings, with its query encoded', (t) => {
  t.is(clientOf({ host: 'api.example' }).url(), 'http://api.example/')
  t.is(clientOf({ host: '::1', port: '8080' }).url('a'), 'http://[::1]:8080/a')
  const client = clientOf(
    { host: 'api.example', port: 443 },
    { options: { protocol: 'https', base_path: '/api/', version: 'v2' } },
  )
  t.is(client.url(), 'https://api.example/api/v2')
  t.is(
    client.url('/a b?x=%20', { q: 'a&b=c é', tag: [1, 2], on: false, none: undefined }),
    'https://api.example/api/v2/a%20b?x=%20&q=a%26b%3Dc+%C3%A9&tag=1&tag=2&on=false',
  )
  t.throws(() => client.url('a', { q: { deep: 1 } }), { message: /"q" is no scalar/ })
})

test('each method sends its request, with basic auth and headers', async (t) => {
  const client = clientOf(await serve(t), SIGNED_IN)
  const headers = {
    authorization: `Basic ${Buffer.from('me:hünter:2').toString('base64')}`,
    'x-api-key': 'hunter3',
    accept: 'own',
  }
  t.like(await echo(client.get('a', { query: { q: '#&' }, headers: { accept: 'own' } })), {
    method: 'GET',
    url: '/a?q=%23%26',
    headers,
  })
  for (const method of ['post', 'put', 'patch', 'delete']) {
    const expected = {
      method: method.toUpperCase(),
      body: '{"a":1}',
      headers: { 'content-type': 'application/json' },
    }
    t.like(await echo(client[method]('a', { body: { a: 1 } })), expected)
  }
  t.like(await echo(client.post('a', { body: new URLSearchParams({ a: '1' }) })), { body: 'a=1' })
  await t.throwsAsync(client.post('a', { name: 'meant as the body' }), { message: /unknown option "name"/ })
  t.notRegex(inspect(client, { showHidden: true, depth: null }), /nter/)
})

test('settings may come from variables, as text', async (t) => {
  const { host, port } = await serve(t)
  const env = {
    SHOP_ENDPOINTS__API__HOST: host,
    SHOP_ENDPOINTS__API__PORT: `${port}`,
    SHOP_ENDPOINTS__API__request_options__TIMEOUT: '60000',
  }
  t.is((await createEndpoints(valuesIn(t, { env }).endpoints).create('api').get()).status, 200)
})

test('a request times out, by default after 2000 ms, and can be aborted', async (t) => {
  const server = await serve(t)
  for (const timeout of [50, undefined]) {
    await t.throwsAsync(clientOf(server, { request_options: { timeout } }).get('slow?token=hunter2'), {
      name: 'TimeoutError',
      message: `endpoint api: GET /slow: no answer within ${timeout ?? 2000} ms`,
    })
  }
  await t.throwsAsync(clientOf(server).get('slow', { signal: AbortSignal.abort(new Error('mine')) }), {
    message: 'mine',
  })
})

test('no path leads to another origin', async (t) => {
  const [own, other] = [await serve(t), await serve(t)]
  const address = `${other.host}:${other.port}`
  for (const path of [
    `${other.origin}/x`,
    `//${address}/x`,
    `\\\\${address}/x`,
    `@${address}`,
    `/\t/${address}`,
    `../..//${address}`,
  ]) {
    await clientOf(own, SIGNED_IN).get(path)
  }
  t.deepEqual([own.requests.length, other.requests], [6, []])
})

test('a redirect keeps credentials on the origin, and drops them for good when it leaves', async (t) => {
  const [own, other] = [await serve(t), await serve(t)]
  const client = clientOf(own, SIGNED_IN)
  t.like(await echo(client.get('a', { query: { to: '/b' } })), {
    url: '/b',
    headers: { 'x-api-key': 'hunter3' },
  })
  const back = await echo(
    client.get('a', { query: { to: `${other.origin}/?to=${own.origin}/back` }, headers: { cookie: 'c' } }),
  )
  for (const request of [other.requests[0], back]) {
    t.like(request.headers, {
      authorization: undefined,
      'x-api-key': undefined,
      cookie: undefined,
      accept: 'text/plain',
    })
  }
})

test('redirects change the method as fetch does, and end', async (t) => {
  const client = clientOf(await serve(t))
  const redirected = (status) => echo(client.post('a', { body: 'x', query: { to: '/b', status } }))
  t.like(await Promise.all([302, 303, 307].map(redirected)), [
    { method: 'GET', body: '' },
    { method: 'GET', body: '' },
    { method: 'POST', body: 'x' },
  ])
  await t.throwsAsync(client.get('a?to='), { message: 'endpoint api: GET /a: more than 20 redirects' })
  await t.throwsAsync(client.get('a?to=data:,x'), { message: /unusable address/ })
})

test('the first matching stub answers, with no request made', async (t) => {
  const server = await serve(t)
  const file = sandbox(t, { files: { 'body.json': '{"a": 1}' } }).path('body.json')
  const stubs = [
    ['/users/\\d+$', null, { statusCode: 404, headers: { 'x-a': 'b' } }, 'none'],
    ['/users', null, null, { file }],
    ['/down', 'refused'],
  ]
  const client = clientOf(server, { stubs }).stub(/\/users|\/added/g, null, 204)
  const missing = await client.get('users/1')
  t.deepEqual([missing.status, missing.headers.get('x-a'), await missing.text()], [404, 'b', 'none'])
  t.deepEqual(await echo(client.post('users')), { a: 1 })
  t.deepEqual([(await client.get('added')).status, (await client.get('added')).status], [204, 204])
  await t.throwsAsync(client.get('down'), { message: 'refused' })
  t.deepEqual(server.requests, [])
  t.is((await echo(client.get('other'))).url, '/other')
})

test('types and register choose the class, and unknown names list the known ones', (t) => {
  class Search extends ApiClient {}
  const endpoints = createEndpoints(
    { a: { host: 'a.example', type: 'search' }, b: { host: 'b.example', type: 'serach' } },
    { types: { search: Search } },
  )
  t.true(endpoints.create('a') instanceof Search)
  t.throws(() => endpoints.create('b'), { message: 'unknown endpoint type "serach"; known are search' })
  t.throws(() => endpoints.create('toString'), { message: 'unknown endpoint "toString"; known are a, b' })
  endpoints.register('b', Search)
  endpoints.register('c', Search, { host: 'c.example' })
  t.deepEqual(
    ['b', 'c'].map((name) => endpoints.create(name).url()),
    ['http://b.example/', 'http://c.example/'],
  )
})

test('bad settings name the endpoint and the setting, and no value', (t) => {
  for (const [settings, setting] of [
    [null, 'host'],
    [{ host: 'me:hunter2@a.example' }, 'host'],
    [{ host: 'a.example', port: '1@b.example' }, 'host and port'],
    [{ host: 'a.example', options: { protocol: 'ftp' } }, 'options.protocol'],
    [{ host: 'a.example', request_options: { timeout: '2s' } }, 'request_options.timeout'],
    [{ host: 'a.example', request_options: { headers: { key: 'hunter\n2' } } }, 'the header key'],
    [{ host: 'a.example', stubs: [['(']] }, 'a stub'],
  ]) {
    const error = t.throws(() => createEndpoints({ api: settings }).create('api'), { name: 'ConfigError' })
    t.true(error.message.startsWith(`endpoint api: ${setting}`))
    t.notRegex(inspect(error), /hunter/)
  }
})

test('a streamed body is not sent again empty, as with fetch', async (t) => {
  const server = await serve(t)
  const post = (status) => {
    const body = (async function* () {
      yield Buffer.from('a')
    })()
    return clientOf(server).post('a', { query: { to: '/b', status }, body })
  }
  await t.throwsAsync(post(307), {
    message: /POST \/a: redirected, but a streamed body cannot be sent again/,
  })
  t.is(server.requests.length, 1)
  t.like(await echo(post(303)), { method: 'GET', url: '/b' })
})

test('a redirect gives what fetch gives', async (t) => {
  const server = await serve(t)
  const client = clientOf(server)
  const query = { to: '/café', status: 303 }
  const request = { headers: { 'content-encoding': 'identity', 'content-language': 'en' }, body: 'a' }
  const responses = [
    await client.post('a', { query, ...request }),
    await fetch(client.url('a', query), { method: 'POST', ...request }),
  ]
  for (const response of responses) {
    const { url, headers } = await response.json()
    t.deepEqual(
      [response.redirected, url, Object.keys(headers).filter((name) => name.startsWith('content-'))],
      [true, '/caf%C3%A9', []],
    )
  }
  t.false((await client.get('a')).redirected)
})

test('the timeout outlives a garbage collection, also beside a signal', async (t) => {
  setFlagsFromString('--expose-gc')
  const collecting = setInterval(runInNewContext('gc'), 20)
  t.teardown(() => clearInterval(collecting))
  const client = clientOf(await serve(t), { request_options: { timeout: 300 } })
  await t.throwsAsync(client.get('slow', { signal: new AbortController().signal }), { name: 'TimeoutError' })
})

test('Headers and URLSearchParams are taken for what they hold', async (t) => {
  const client = clientOf(await serve(t))
  const query = new URLSearchParams('a=1&a=2')
  t.like(await echo(client.get('x', { query, headers: new Headers({ b: '3' }) })), {
    url: '/x?a=1&a=2',
    headers: { b: '3' },
  })
  await t.throwsAsync(client.get('x', query), { message: /unknown option "URLSearchParams"/ })
})

test('a stub with a status that has no body', async (t) => {
  for (const status of [204, 304])
    t.is((await clientOf({ host: 'api.example' }).stub(/./, null, status, {}).get()).status, status)
})
