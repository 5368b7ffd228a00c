import { readFile } from 'node:fs/promises'
import { isObject } from '../../core/tree'
import { configError } from '../errors'

export type Stub = readonly [
  /** Tried on the whole URL. */
  pattern: RegExp | string,
  /** If truthy, the request fails with it. */
  error?: unknown,
  response?: number | { status?: number; statusCode?: number; headers?: Record<string, string> } | null,
  /** Text, a file's content, or data to send as JSON. */
  body?: string | { file: string } | object | null,
]

/** Answers for a URL, or gives undefined. */
export type Answerer = (url: string) => Promise<Response> | undefined

export function answererOf(stub: Stub, name: string): Answerer {
  const pattern = patternOf(stub, name)
  const [, error, response, body] = stub

  const answer = async (): Promise<Response> => {
    if (error) throw typeof error === 'string' ? new Error(error) : error
    const {
      statusCode = 200,
      status = statusCode,
      headers,
    } = typeof response === 'number' ? { status: response } : (response ?? {})
    if ([204, 205, 304].includes(status)) return new Response(null, { status, headers })
    if (isObject(body) && typeof body.file === 'string')
      return new Response(await readFile(body.file), { status, headers })
    if (typeof body === 'object' && body !== null) return Response.json(body, { status, headers })
    return new Response(body || null, { status, headers })
  }
  // Unlike test(), search() keeps no position between calls.
  return (url) => (url.search(pattern) >= 0 ? answer() : undefined)
}

function patternOf(stub: Stub, name: string): RegExp {
  try {
    if (Array.isArray(stub) && (typeof stub[0] === 'string' || stub[0] instanceof RegExp))
      return new RegExp(stub[0])
  } catch {
    // A bad pattern gets the same words as a bad stub.
  }
  throw configError('RCASCADE_ENDPOINT', `endpoint ${name}: a stub is [regex, error, response, body]`)
}
