import { Claims } from '../context/claims'
import { settle, type Context } from '../context/context'
import type { LoadOptions } from './options'
import type { Platform } from './platform'
import type { Stack } from './stack'

/** Where sources report to. */
export type Listeners = Pick<Context, 'warn' | 'fail' | 'noteUnused' | 'noteOperands'>

export function contextOf(
  name: string,
  options: LoadOptions,
  platform: Platform,
  stack: Stack,
  listeners: Listeners,
): Context {
  const { declared, schema } = stack.rules
  const context: Context = {
    ...platform.surroundings,
    ...platform.reading,
    ...listeners,
    name,
    variables: platform.surroundings.env,
    // Few sources need it, and a sandbox may deny it.
    get hostname() {
      const withSystems = Object.create(context, { hostname: { get: platform.hostname } }) as Context
      return settle(options.hostname, withSystems) || platform.hostname()
    },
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
  return context
}

/** Settles the instance and the environment. They may depend on what sources prepare, such as a `.env` file. */
export function situate(context: Context, options: LoadOptions, platform: Platform): void {
  const { instance = platform.instance, environment = platform.environment } = options
  context.instance = settle(instance, context) || undefined
  const chosen = settle(environment, context)
  if (chosen) Object.assign(context, { environment: chosen, environmentIsSet: true })
}
