// `rcascade/endpoints`
import { isObject } from '../../core/tree'
import { unknownError } from '../errors'
import { ApiClient } from './api-client'
import type { EndpointSettings } from './settings'

export { ApiClient }
export type { RequestOptions } from './api-client'
export type { EndpointSettings }

type ClientClass = new (settings: EndpointSettings, name: string) => ApiClient

export interface Endpoints {
  /** A new client, of the class that the endpoint's `type` names. */
  create<Client extends ApiClient = ApiClient>(name: string): Client
  /** Adds an endpoint. Without `settings`, it gives a configured one this class. */
  register(name: string, Class: ClientClass, settings?: EndpointSettings): void
}

/** `configured` maps names to `EndpointSettings`. It comes from a config file, so it is checked here, not by its type. */
export function createEndpoints(
  configured: unknown,
  { types = {} }: { types?: Readonly<Record<string, ClientClass>> } = {},
): Endpoints {
  if (configured !== undefined && !isObject(configured))
    throw new TypeError('createEndpoints(): give an object of named endpoints')
  const endpoints = new Map<string, { settings: EndpointSettings; Class?: ClientClass }>(
    Object.entries(configured ?? {}).map(([name, settings]) => [
      name,
      { settings: settings as EndpointSettings },
    ]),
  )

  const endpointNamed = (name: string): { settings: EndpointSettings; Class?: ClientClass } => {
    const endpoint = endpoints.get(name)
    if (!endpoint) throw unknownError('endpoint', name, endpoints.keys())
    return endpoint
  }
  const classOfType = (type: string | undefined): ClientClass => {
    if (type === undefined || type === null) return ApiClient
    if (!Object.hasOwn(types, type)) throw unknownError('endpoint type', type, Object.keys(types))
    return types[type] as ClientClass
  }

  return {
    create<Client>(name: string) {
      const { settings, Class = classOfType(settings?.type) } = endpointNamed(name)
      return new Class(settings, name) as Client
    },
    register(name, Class, settings = endpointNamed(name).settings) {
      endpoints.set(name, { settings, Class })
    },
  }
}
