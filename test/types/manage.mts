import { fromRcFiles, type LoadOptions } from 'rcascade/load'
import {
  configCommand,
  describe,
  set,
  setSync,
  unset,
  unsetSync,
  update,
  updateSync,
  type Setting,
  type WriteResult,
} from 'rcascade/manage'
import { z } from 'zod'

const options = { schema: z.object({ port: z.number() }), sources: [fromRcFiles()] }
declare const wide: LoadOptions

export const written: WriteResult = await set('shop', 'port', 80, { ...options, scope: 'project' })
export const line: number | undefined = (await unset('shop', ['hosts', 0], wide)).overriddenBy?.line
export const settings: Setting[] = describe('shop', options)
export const help: string = describe('shop', { defaults: { port: 1 }, rc: true }, 'help')
export const code: number = await configCommand('shop', options, ['get', 'port'])

// @ts-expect-error -- there is no such scope
await set('shop', 'port', 80, { scope: 'global' })
// @ts-expect-error -- there is no such format
describe('shop', options, 'html')

export const several: WriteResult = await set('shop', { port: 80, 'db.host': 'h' }, options)
export const atOnce: boolean = setSync('shop', 'port', 80).changed && unsetSync('shop', 'port').changed
await update('shop', 'tags', (old: string[] = []) => [...old, 'a'], options)
updateSync('shop', 'port', (port) => port + 1)

const declared = { defaults: { runs: 0, db: { hosts: ['a'] } } }
updateSync('shop', 'runs', (runs) => runs + 1, declared)
await update('shop', 'db.hosts', async (hosts) => [...hosts, 'b'], declared)
updateSync('shop', 'port', (port) => port.toFixed().length, options)
await set('shop', 'db-hosts', 'a,b', declared)
// @ts-expect-error -- runs is a number
updateSync('shop', 'runs', () => 'many', declared)
// @ts-expect-error -- port is a number
updateSync('shop', 'port', (port) => port.trim(), options)
export const keyOf = (key: Parameters<typeof set>[1], given: Parameters<typeof set>[3]) =>
  set('shop', key, 1, given)
