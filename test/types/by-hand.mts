// What tests write by hand lacks the members that were added later, and other programs use those members.
import { ApiClient, type RequestOptions } from 'rcascade/endpoints'
import { load, watch, type Config, type Context, type Source } from 'rcascade/load'

const context: Context = {
  name: 'shop',
  cwd: '/',
  home: undefined,
  etc: undefined,
  env: {},
  variables: {},
  args: [],
  hostname: 'host',
  environment: 'test',
  environmentIsSet: true,
  instance: undefined,
  warn: () => undefined,
}
const vault: Source = {
  name: 'vault',
  read: ({ isolated }) => [
    { data: { on: isolated satisfies boolean }, origin: { kind: 'vault', name: 'v' } },
  ],
}
vault.read(context)

interface Values {
  out: string
  globs: string[]
}
declare const unused: () => never
const byHand: Config<Values> = {
  values: { out: '', globs: [] },
  get: unused,
  has: unused,
  read: unused,
  tryRead: unused,
  explain: unused,
  flat: unused,
  toEnv: unused,
  toJSON: unused,
  configs: [],
  args: [],
  environment: 'test',
  warnings: [],
}
byHand.resolvePath('out') satisfies string

const defaults: Values = { out: '', globs: [''] }
const loaded = load('shop', { defaults })
loaded.resolvePath('globs').map((glob) => glob.length)
// @ts-expect-error a wrong path
loaded.resolvePath('other')
loaded satisfies Config<Values>

// A program keeps the loaded config, and later another.
let current = loaded
watch('shop', { defaults, onChange: (next) => (current = next) })
export const reload = () => (current = watch('shop', { defaults }).current)
export const pretend = () => (current = byHand)
export const fake: typeof loaded = { ...byHand }

const valuesOf = <Each,>(config: Config<Each>) => config.values
valuesOf(current).out satisfies string

class Signed extends ApiClient {
  override get(path?: string, options?: RequestOptions) {
    const headers: Record<string, string> = { ...options?.headers, 'x-id': options?.headers?.['x-id'] ?? '' }
    return super.get(path, { headers, query: { page: options?.query?.page } })
  }
}
export const pairs: RequestOptions[] = [
  { headers: new Headers() },
  { headers: new Map([['a', 'b']]), query: new URLSearchParams() },
  { headers: [['a', 'b']] },
  // @ts-expect-error a header is text
  { headers: { a: 1 } },
]
new Signed({ host: 'api.example' }).get('x', pairs[0])

export interface Extended extends Config<Values> {
  reload(): void
}
export declare class Fake implements Pick<Config<Values>, 'values' | 'resolvePath'> {
  values: Values
}
export type Inferred = typeof loaded extends Config<infer Each> ? Each : never
defaults satisfies Inferred
