import { fault } from '../core/fault'
import { originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { variableNamed, type Variables } from '../core/variables'
import { isSecretName } from '../core/secrets'
import { idOf, isContainer, mapValues, type Path } from '../core/tree'

export interface Interpolation {
  /** `'@@'` fills in whole values only, and leaves `$` alone. */
  interpolate: boolean | '@@'
  variables: Variables
  fail(error: unknown): void
}

const REFERENCE = /\$\$|\$\{(?:([A-Za-z_]\w*)(?::-([^${}]*(?:\$(?!\{)[^${}]*|\{[^${}]*)*))?\})?/g

/** Fills variables into a file's values. What they bring is not searched again. */
export function interpolated(layer: Layer, { interpolate, variables, fail }: Interpolation): Layer {
  const secretPaths = new Set<string>()

  const variable = (name: string, path: Path): string | undefined => {
    if (isSecretName(name)) secretPaths.add(idOf(path))
    return variableNamed(name, variables)
  }

  const fillText = (text: string, path: Path): string | undefined => {
    if (/^@@.+$/.test(text)) return variable(text.slice(2), path)
    if (interpolate === '@@') return text
    let complete = true
    const filled = text.replace(REFERENCE, (reference, name?: string, fallback?: string) => {
      if (reference === '$$') return '$'
      const value = name && variable(name, path)
      const result = fallback === undefined ? value : value || fallback
      if (result !== undefined) return result
      complete = false
      const cause = name
        ? `the variable ${name} is not set`
        : 'expected ${NAME} or ${NAME:-fallback}; write $$ for a $'
      fail(fault('RCASCADE_INTERPOLATION', originAt(layer, path), `${path.join('.')}: ${cause}`))
      return ''
    })
    return complete ? filled : undefined
  }

  const fill = (value: unknown, path: Path): unknown => {
    if (typeof value === 'string') return fillText(value, path)
    if (!isContainer(value)) return value
    if (path.length >= MAX_DEPTH) throw tooDeep(layer.origin)
    return mapValues(value, (child, key) => fill(child, [...path, key]))
  }

  return { ...layer, data: fill(layer.data, []), secret: (path) => secretPaths.has(idOf(path)) }
}
