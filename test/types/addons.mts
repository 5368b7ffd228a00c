import { bind } from 'rcascade/bind'
import { ApiClient, createEndpoints } from 'rcascade/endpoints'
import { plugin } from 'rcascade/hapi'
import { load } from 'rcascade/load'
import { loadModuleConfig } from 'rcascade/modules'

const config = load('shop', { defaults: { endpoints: { api: { host: 'api.example' } } } })

bind(config, (name, value) => [name.length, value], { root: 'endpoints' }) satisfies string[]

class Search extends ApiClient {
  find = (q: string) => this.get('search', { query: { q } })
}
const endpoints = createEndpoints(config.values.endpoints, { types: { search: Search } })
endpoints.create<Search>('api').stub(/x/, null, 200, 'body').find('x') satisfies Promise<Response>
// @ts-expect-error a body goes under `body`
endpoints.create('api').post('users', { name: 'x' })
// @ts-expect-error a host is required
endpoints.register('other', Search, { port: 1 })

const mail = await loadModuleConfig<{ from: string }>(
  { configFile: 'mail', parseConfig: (text) => JSON.parse(text) },
  { dir: 'conf' },
)
mail.from satisfies string

plugin.name satisfies string
