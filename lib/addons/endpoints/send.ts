export interface Outgoing {
  method: string
  headers: Headers
  body: RequestInit['body']
  signal: AbortSignal
}

const MAX_REDIRECTS = 20
/** All that a request keeps when it is redirected to another origin. */
const HARMLESS_HEADERS = ['accept', 'accept-language', 'content-type', 'user-agent']
const BODY_HEADERS = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-language',
  'content-location',
]

/** `fetch`, with redirects followed here: its own would take a header such as X-Api-Key to any origin. */
export async function send(url: string, request: Outgoing, redirects = 0): Promise<Response> {
  const response = await fetch(url, { ...request, redirect: 'manual', duplex: 'half' })
  const location = response.headers.get('location')
  if (![301, 302, 303, 307, 308].includes(response.status) || location === null)
    return redirects === 0 ? response : Object.defineProperty(response, 'redirected', { value: true })
  await response.body?.cancel()
  if (redirects === MAX_REDIRECTS) throw new Error(`more than ${MAX_REDIRECTS} redirects`)

  if (response.status !== 303 && Symbol.asyncIterator in Object(request.body))
    throw new Error('redirected, but a streamed body cannot be sent again')

  const target = withBytesEscaped(location)
  const next = URL.canParse(target, url) ? new URL(target, url) : undefined
  if (!next || !/^https?:$/.test(next.protocol) || next.username || next.password)
    throw new Error('redirected to an unusable address')
  const staysHome = next.origin === new URL(url).origin
  const headers = new Headers(
    [...request.headers].filter(([name]) => staysHome || HARMLESS_HEADERS.includes(name)),
  )
  const becomesGet = response.status === 303 || (response.status < 303 && request.method === 'POST')
  if (becomesGet) for (const name of BODY_HEADERS) headers.delete(name)
  return send(
    next.href,
    { ...request, headers, ...(becomesGet && { method: 'GET', body: undefined }) },
    redirects + 1,
  )
}

/** A header comes a character for each byte. Escaping those keeps them as the server sent them. */
function withBytesEscaped(location: string): string {
  return location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)
}
