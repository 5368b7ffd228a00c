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
