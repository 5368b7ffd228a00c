// Under `fromConfigFlag({ exclusive: true })`, a flag may take the place of the project's file.
import type { Context } from './context'

/** Keyed by what a load's copies of its context share. The answer may depend on what later sources prepare. */
const tests = new WeakMap<object, () => boolean>()

export function replaceProjectIf(test: () => boolean, { claims }: Context): void {
  const earlier = tests.get(claims)
  tests.set(claims, () => earlier?.() || test())
}

export function isProjectReplaced({ claims }: Context): boolean {
  return tests.get(claims)?.() ?? false
}
