import { configError } from '../errors'
import type { Stub } from './stubs'

/** Numbers may be text, as they are when they come from variables. */
export interface EndpointSettings {
  host: string
  port?: number | string
  /** Names a subclass of `ApiClient`. */
  type?: string
  options?: {
    /** Default: `http`. */
    protocol?: string
    base_path?: string
    version?: string | number
    username?: string
    password?: string
  }
  request_options?: {
    /** Milliseconds for the whole request, its body included. Default: 2000. */
    timeout?: number | string
    headers?: Readonly<Record<string, string>>
  }
  stubs?: readonly Stub[]
}

export interface Connection {
  /** With no slash at its end. */
  base: string
  timeout: number
  /** For the endpoint's own origin only. */
  headers: Headers
}

/** No message here quotes a value, since a host may have been given with its password. */
export function connectionOf(settings: EndpointSettings, name: string): Connection {
  const refuse = (reason: string): Error => configError('RCASCADE_ENDPOINT', `endpoint ${name}: ${reason}`)
  const { host, port, options, request_options: requests } = Object(settings) as EndpointSettings
  const { protocol, base_path: basePath, version, username, password } = options ?? {}
  const scheme = (protocol ?? 'http').replace(/:(\/\/)?$/, '').toLowerCase()
  const timeout = Number(requests?.timeout ?? 2000)

  if (typeof host !== 'string' || !/^[^\s/\\@?#]+$/.test(host))
    throw refuse('host must be a host name or an address, and nothing else')
  if (scheme !== 'http' && scheme !== 'https') throw refuse('options.protocol must be http or https')
  if (!Number.isInteger(timeout) || timeout <= 0 || timeout >= 2 ** 31) {
    throw refuse('request_options.timeout must be a positive number of milliseconds')
  }
  const isBareIpv6 = /:.*:/.test(host) && !host.startsWith('[')
  const origin = `${scheme}://${isBareIpv6 ? `[${host}]` : host}${port === undefined || port === null ? '' : `:${port}`}`
  if (!/^\d+$/.test(`${port ?? 0}`) || !URL.canParse(origin))
    throw refuse('host and port do not make an address')

  const headers = headersOf(requests?.headers, name)
  if (username || password)
    headers.set('authorization', `Basic ${base64(`${username ?? ''}:${password ?? ''}`)}`)
  const segments = `${basePath ?? ''}/${version ?? ''}`.split('/').filter(Boolean)
  return { base: [new URL(origin).origin, ...segments].join('/'), timeout, headers }
}

/** An object, or pairs as `Headers`, `URLSearchParams` and a Map give them. */
export type Pairs<Value> =
  | Readonly<Record<string, Value>>
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- programs index these by name, and only `any` admits a `Headers`
  | (Iterable<readonly (string | Value)[]> & Readonly<Record<string, any>>)

export function pairsOf<Value>(given: Pairs<Value>): (readonly [string, Value])[] {
  return Symbol.iterator in given ? ([...given] as [string, Value][]) : Object.entries(given)
}

export function headersOf(given: Pairs<string> | undefined, name: string): Headers {
  const headers = new Headers()
  for (const [header, value] of pairsOf(given ?? {})) {
    try {
      if (value !== undefined) headers.set(header, value)
    } catch {
      throw configError('RCASCADE_ENDPOINT', `endpoint ${name}: the header ${header} is not valid`)
    }
  }
  return headers
}

function base64(text: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)))
}
