// Ways to read text for which no type is known.
import { exactJson } from '../core/json'

/** A number, unless that would lose something, as with `0042` and `1.10`. */
export function numberIfExact(text: string): unknown {
  const number = Number(text)
  return Number.isFinite(number) && `${number}` === text ? number : text
}

export type Infer = boolean | ((text: string) => unknown)

export function inferring(infer: Infer | undefined): ((text: string) => unknown) | undefined {
  return infer === true ? (text) => exactJson(text, text) : infer || undefined
}
