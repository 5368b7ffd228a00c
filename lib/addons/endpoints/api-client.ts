import { isContainer } from '../../core/tree'
import { send } from './send'
import {
  connectionOf,
  headersOf,
  pairsOf,
  type Connection,
  type EndpointSettings,
  type Pairs,
} from './settings'
import { answererOf, type Answerer, type Stub } from './stubs'

type Scalar = string | number | boolean | null | undefined

/** A list repeats its name. Null and undefined are left out. */
export type Query = Pairs<Scalar | readonly Scalar[]>

export interface RequestOptions {
  query?: Query | undefined
  headers?: Pairs<string> | undefined
  /** Plain objects and lists are sent as JSON, and all else as `fetch` sends it. */
  body?: unknown | undefined
  signal?: AbortSignal | undefined
}

/** A client for one endpoint. Its credentials are private, so it is safe to log. */
export class ApiClient {
  readonly #connection: Connection
  readonly #stubs: Answerer[]

  constructor(
    settings: EndpointSettings,
    readonly name = 'without a name',
  ) {
    this.#connection = connectionOf(settings, name)
    this.#stubs = (settings.stubs ?? []).map((stub) => answererOf(stub, name))
  }

  /** `path` stays on the endpoint's own origin, whatever it looks like. */
  url(path = '', query: Query = {}): string {
    const url = new URL(
      this.#connection.base + (path && !path.startsWith('?') ? `/${path.replace(/^\/+/, '')}` : path),
    )
    const added = new URLSearchParams()
    for (const [name, values] of pairsOf(query)) {
      for (const value of [values].flat()) {
        if (isContainer(value))
          throw new TypeError(`endpoint ${this.name}: the query's "${name}" is no scalar or list of them`)
        if (value !== undefined && value !== null) added.append(name, `${value}`)
      }
    }
    url.search = [url.search.slice(1), `${added}`].filter(Boolean).join('&')
    return url.href
  }

  get(path?: string, options?: RequestOptions): Promise<Response> {
    return this.#request('GET', path, options)
  }

  post(path?: string, options?: RequestOptions): Promise<Response> {
    return this.#request('POST', path, options)
  }

  put(path?: string, options?: RequestOptions): Promise<Response> {
    return this.#request('PUT', path, options)
  }

  patch(path?: string, options?: RequestOptions): Promise<Response> {
    return this.#request('PATCH', path, options)
  }

  delete(path?: string, options?: RequestOptions): Promise<Response> {
    return this.#request('DELETE', path, options)
  }

  /** Adds a stub after the others. The first that matches answers, and no request is made. */
  stub(...stub: Stub | [Stub]): this {
    this.#stubs.push(answererOf((Array.isArray(stub[0]) ? stub[0] : stub) as Stub, this.name))
    return this
  }

  async #request(method: string, path: string | undefined, options: RequestOptions = {}): Promise<Response> {
    const { query, headers: ownHeaders, body, signal, ...others } = options
    const [stray] = Symbol.iterator in options ? [options.constructor.name] : Object.keys(others)
    if (stray)
      throw new TypeError(
        `endpoint ${this.name}: unknown option "${stray}"; known are query, headers, body, signal`,
      )
    const url = this.url(path, query)
    for (const answerer of this.#stubs) {
      const answer = answerer(url)
      if (answer) return answer
    }

    const { timeout } = this.#connection
    const headers = new Headers(this.#connection.headers)
    headersOf(ownHeaders, this.name).forEach((value, name) => headers.set(name, value))
    if (isContainer(body) && !headers.has('content-type')) headers.set('content-type', 'application/json')
    const deadline = new AbortController()
    const either = signal ? AbortSignal.any([signal, deadline.signal]) : deadline.signal
    // Not AbortSignal.timeout: Node 20 collects it, and the joined signal, unless something holds on to them.
    const expire = (): unknown =>
      either.aborted || deadline.abort(new DOMException('The request timed out', 'TimeoutError'))
    setTimeout(expire, timeout).unref?.()
    try {
      return await send(url, {
        method,
        headers,
        body: isContainer(body) ? JSON.stringify(body) : (body as RequestInit['body']),
        signal: either,
      })
    } catch (error) {
      if (signal?.aborted) throw error
      const { message, cause } = error as Error & { cause?: { code?: string } }
      const reason = deadline.signal.aborted ? `no answer within ${timeout} ms` : (cause?.code ?? message)
      // The query stays out, since it may hold a token.
      const failure = new Error(`endpoint ${this.name}: ${method} ${new URL(url).pathname}: ${reason}`, {
        cause: error,
      })
      throw deadline.signal.aborted ? Object.assign(failure, { name: 'TimeoutError' }) : failure
    }
  }
}
