import type { Exposed } from '../core/exposed'

/** By app name. A bundler plugin replaces this module, which it knows by its file name. */
export const exposed: Record<string, Exposed> = {}
