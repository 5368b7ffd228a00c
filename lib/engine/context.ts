import { Claims } from '../context/claims'
import { settle, type Context, type ReadFile } from '../context/context'
import type { LoadOptions } from './options'
import type { Platform } from './platform'

const FIND_HOSTNAME = Symbol()

/**
 * Few sources need the host's name, and a sandbox may deny it. All contexts share the getter, since an object with one
 * of its own takes V8 ten times as long to make.
 */
const HOSTNAME = {
  get(this: { [FIND_HOSTNAME](): string }) {
    return this[FIND_HOSTNAME]()
  },
  enumerable: true,
}

export function contextOf(
  name: string,
  options: LoadOptions,
  platform: Platform,
  {
    warn,
    readFile,
    engine,
    canWait,
  }: Pick<Context, 'warn' | 'engine'> & { readFile: ReadFile; canWait: boolean },
): Context {
  const { cwd, home, etc, env, args } = platform.surroundings
  const { formats, extensions } = platform.formats
  const context = {
    name,
    cwd,
    home,
    etc,
    env,
    args,
    variables: env,
    environment: options.defaultEnvironment ?? 'development',
    environmentIsSet: false,
    instance: undefined,
    isolated: !!options.isolated,
    warn,
    readFile,
    files: {
      formats,
      extensions,
      interpolate: options.interpolate ?? false,
      extendsKey: options.extendsKey,
      canWait,
    },
    visit: options.onVisit,
    cache: options.cache,
    claims: new Claims(),
    engine,
    [FIND_HOSTNAME]: (): string =>
      settle(options.hostname, Object.create(context, { hostname: { get: platform.hostname } }) as Context) ||
      platform.hostname(),
  } satisfies Omit<Context, 'hostname'> & Record<symbol, unknown>
  return Object.defineProperty(context, 'hostname', HOSTNAME) as typeof context & { hostname: string }
}

/** The instance and the environment may depend on what sources prepare, such as a `.env` file. */
export function chooseEnvironment(context: Context, options: LoadOptions, platform: Platform): void {
  const { instance = platform.instance, environment = platform.environment } = options
  context.instance = settle(instance, context) || undefined
  const chosen = settle(environment, context)
  if (chosen) Object.assign(context, { environment: chosen, environmentIsSet: true })
}
