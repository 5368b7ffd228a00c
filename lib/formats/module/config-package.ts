// The deferConfig() and raw() of the package `config`, which its users' files call.

interface Wrapper {
  prepare(config: unknown, holder: object, key: string): void
  resolve(): unknown
}

/** For a value that waits for the merged ones: how to work it out from those, and from what it overrides. */
export function computationOf(value: unknown): ((root: unknown, lower: unknown) => unknown) | undefined {
  if (!isWrapper(value, 'DeferredConfig')) return undefined
  return (root, lower) => {
    value.prepare(root, { key: { _original: lower } }, 'key')
    return value.resolve()
  }
}

export function unwrapped(value: unknown): unknown {
  return isWrapper(value, 'RawConfig') ? value.resolve() : value
}

/** By name, since the package is the user's, in any version. */
function isWrapper(value: unknown, name: string): value is Wrapper {
  return (
    typeof (value as Wrapper | undefined)?.resolve === 'function' &&
    (value as object).constructor?.name === name
  )
}
