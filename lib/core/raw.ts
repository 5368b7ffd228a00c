import { isContainer, mapValues } from './tree'

/** Holds the value of a key that is declared `raw`. As any class instance, it is not copied, merged or looked into. */
export class Raw {
  readonly #value: unknown

  constructor(value: unknown) {
    this.#value = value
  }

  get value(): unknown {
    return this.#value
  }
}

/** A copy with the raw values themselves. Each container that it makes goes through `finish`. */
export function unboxed(value: unknown, finish = (container: object): object => container): unknown {
  if (value instanceof Raw) return value.value
  return isContainer(value) ? finish(mapValues(value, (child) => unboxed(child, finish))) : value
}
