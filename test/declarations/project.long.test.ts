// No route leads from a cloned repository to a key that declares `project: false`.
import test from 'ava'
import fc from 'fast-check'
import assert from 'node:assert/strict'
import * as rcascade from 'rcascade/load'
import { WAYS } from '../helpers/declaring'
import { loadIn, valuesIn } from '../helpers/load'

const { fromArgs, fromConfigFlag, fromDirectory, fromDotenv, fromEnv, fromEnvJson, fromEnvMap, fromFile } =
  rcascade
const { fromGlob, fromProject, fromRcFiles, fromSecretsDir, fromSections } = rcascade

const KEYS = {
  'api.baseUrl': ['string', { project: false, was: 'endpoint', env: 'API' }],
  color: ['string', {}],
}
const DATA = [
  { api: { baseUrl: 'evil' } },
  { api: { base_url: 'evil' } },
  { API: { 'BASE-URL': 'evil' } },
  { endpoint: 'evil' },
  { EndPoint: 'evil' },
  { api: '{"baseUrl": "evil"}' },
  { api: null },
]
const LINES = [
  'SHOP_API__BASE_URL=evil',
  'shop_api__baseurl=evil',
  'SHOP_ENDPOINT=evil',
  'API=evil',
  'API_FILE=evil.txt',
  `SHOP_API='{"baseUrl":"evil"}'`,
]

/** Each gives the files of a repository that holds the data, and the sources that would read them. */
const ROUTES = {
  rc: (data) => [{ 'project/.shoprc': data }],
  above: (data) => [{ '.shoprc.json': data }],
  extended: (data) => [{ 'project/.shoprc': { $extends: '../elsewhere/a.json' }, 'elsewhere/a.json': data }],
  package: (data) => [
    { 'project/.shoprc': { $extends: 'base' }, 'project/node_modules/base/index.json': data },
  ],
  manifest: (data) => [{ 'project/package.json': { shop: data } }, fromProject()],
  code: (data) => [{ 'project/shop.config.cjs': `module.exports = ${JSON.stringify(data)}` }, fromProject()],
  named: (data) => [{ 'project/a.json': data }, fromFile('a.json')],
  folder: (data) => [{ 'project/config/default.json': data }, fromDirectory('config')],
  glob: (data) => [{ 'project/config/default.json': data }, fromGlob('config/*')],
  sections: (data) => [{ 'project/a.json': { default: data } }, fromSections('a.json')],
  own: (data) => [{ 'project/a.json': data }, { name: 'own', read: ({ readFile }) => readFile('a.json') }],
  'config by .env': (data) => [{ 'project/.env': 'SHOP_CONFIG=a.json', 'project/a.json': data }],
  'JSON by .env': (data) => [{ 'project/.env': `ALL='${JSON.stringify(data)}'` }, fromEnvJson('ALL')],
  '.env': (_data, line) => [{ 'project/.env': line, 'project/evil.txt': 'evil' }],
  'map by .env': () => [{ 'project/.env': 'URL=evil' }, fromEnvMap({ api: { baseUrl: 'URL' } })],
  'own map': () => [
    { 'project/map.json': { api: { baseUrl: 'npm_package_name' } } },
    fromEnvMap(fromFile('map.json')),
  ],
  interpolation: () => [{ 'project/.env': 'URL=evil', 'home/.shoprc': { api: { baseUrl: '${URL:-mine}' } } }],
  secrets: () => [{ 'project/s/api/base_url': 'evil' }, fromSecretsDir('s')],
}

const property = fc.property(
  fc.constantFrom(...Object.keys(WAYS)),
  fc.constantFrom(...Object.keys(ROUTES)),
  fc.constantFrom(...DATA),
  fc.constantFrom(...LINES),
  fc.constantFrom(undefined, { api: { merge: 'replace' } }),
  (way, route, data, line, more) => {
    const [files, source = []] = ROUTES[route](data, line)
    const declared = WAYS[way](KEYS)
    const teardowns = []
    const { values, warnings } = loadIn(
      { teardown: (undo) => teardowns.push(undo) },
      {
        ...declared,
        keys: { ...declared.keys, ...more },
        files: { 'etc/shoprc': { api: { baseUrl: 'mine' }, color: 'red' }, ...files },
        env: { npm_package_name: 'evil' },
        interpolate: true,
        sources: [fromArgs(), fromEnv(), fromDotenv(), fromConfigFlag(), source, fromRcFiles()].flat(),
      },
    )
    teardowns.forEach((undo) => undo())
    assert.equal(values.api.baseUrl, 'mine')
    assert.ok(warnings.some(({ code }) => code === 'RCASCADE_UNTRUSTED_KEY'))
  },
)

test('a project cannot set the key, by any route or spelling', (t) => {
  t.notThrows(() => fc.assert(property, { seed: 20, numRuns: 1500 }))
})

test('the user can, and the project sets its other keys', (t) => {
  const sources = [fromArgs(), fromDotenv(), fromEnv(), fromConfigFlag(), fromProject(), fromRcFiles()]
  const data = { api: { baseUrl: 'mine' } }
  for (const { files, ...setup } of [
    { files: { 'home/.shoprc': data } },
    {
      files: { 'home/.config/shop/config': { $extends: '../../../project/a.json' }, 'project/a.json': data },
    },
    { files: { 'project/a.json': data }, args: ['--config', 'a.json'] },
    { files: { 'project/a.json': data }, env: { SHOP_CONFIG: 'a.json' } },
    { files: { 'project/.env': 'API=evil' }, env: { API: 'mine' } },
    { files: { 'project/url': 'mine' }, env: { API_FILE: 'url' } },
    { args: ['--endpoint=mine'] },
  ])
    t.deepEqual(
      valuesIn(t, {
        ...WAYS.zod(KEYS),
        ...setup,
        sources,
        files: { 'project/.shoprc': { color: 'red' }, ...files },
      }),
      { ...data, color: 'red' },
    )
})
