// `rcascade/hapi`

interface Server {
  decorate(type: 'server' | 'request', property: string, value: unknown): void
}

/** `server.register({ plugin, options: { config } })` offers `server.config` and `request.config`. */
export const plugin = {
  name: 'rcascade',
  // Typed loosely, so that the package needs no hapi for its types.
  register(server: unknown, options: { config: object }): void {
    const config = options?.config
    if (typeof config !== 'object' || config === null || config instanceof Promise) {
      throw new TypeError(
        'rcascade/hapi: register it with options: { config }, where config is what load() gives',
      )
    }
    for (const type of ['server', 'request'] as const) (server as Server).decorate(type, 'config', config)
  },
}
