import { Claims } from '../context/claims'
import { settle, type Context } from '../context/context'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import type { Stack } from './stack'

/** Where sources report to. */
export type Listeners = Pick<Context, 'warn' | 'fail' | 'noteUnused' | 'noteOperands'>

/**
 * Few sources need the host's name, and a sandbox may deny it. All contexts share the getter, since an object with one
 * of its own takes V8 ten times as long to make.
 */
const HOSTNAME = {
  get(this: Context) {
    return this.findHostname()
  },
  enumerable: true,
}

export function contextOf(
  name: string,
  options: LoadOptions,
  platform: Platform,
  stack: Stack,
  listeners: Listeners,
): Context {
  const { declared, schema } = stack.rules
  const own: Omit<
    Context,
    keyof Listeners | keyof Platform['surroundings'] | keyof Platform['reading'] | 'hostname'
  > = {
    name,
    variables: platform.surroundings.env,
    findHostname: () =>
      settle(options.hostname, Object.create(context, { hostname: { get: platform.hostname } }) as Context) ||
      platform.hostname(),
    environment: options.defaultEnvironment ?? 'development',
    environmentIsSet: false,
    instance: undefined,
    interpolate: options.interpolate ?? false,
    isolated: !!options.isolated,
    claims: new Claims(),
    declared,
    known: () => declared.seeing(stack.values),
    hasSchema: !!schema,
  }
  const context = Object.assign(own, platform.surroundings, platform.reading, listeners) as Context
  return Object.defineProperty(context, 'hostname', HOSTNAME)
}

/** Settles the instance and the environment. They may depend on what sources prepare, such as a `.env` file. */
export function situate(context: Context, options: LoadOptions, platform: Platform): void {
  const { instance = platform.instance, environment = platform.environment } = options
  context.instance = settle(instance, context) || undefined
  const chosen = settle(environment, context)
  if (chosen) Object.assign(context, { environment: chosen, environmentIsSet: true })
}
