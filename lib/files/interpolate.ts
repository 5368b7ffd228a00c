import { cycleFaultOf } from '../core/cycles'
import { fault } from '../core/fault'
import { originAt, type Layer } from '../core/layer'
import { MAX_DEPTH, tooDeep } from '../core/limits'
import { variableNamed, type Variables } from '../core/variables'
import { fillReferences, nameAfterAts } from '../core/references'
import { isSecretName, isSurelySecretName } from '../core/secrets/names'
import { maskKey } from '../core/secrets/text'
import { idOf, isContainer, outerPaths, type Path } from '../core/tree'

interface Keys {
  at(path: Path): { fields: { raw?: boolean | undefined } }
}

export interface Interpolation {
  /** `'@@'` fills in whole values only, and leaves `$` alone. */
  files: { interpolate: boolean | '@@' }
  variables: Variables
  claims: { isClaimed(name: string, use: 'holds a secret' | "is a project's"): boolean }
  engine: { fail(error: unknown): void; declared: Keys; declarations: { guarded: unknown[] } | undefined }
}

/** Fills variables into a file's values. What they bring is not searched again. */
export function interpolated(layer: Layer, { files, variables, claims, engine }: Interpolation): Layer {
  const secretPaths = new Set<string>()
  const projectsPaths = new Set<string>()
  const surelySecretPaths = new Set<string>()

  const variable = (name: string, path: Path): string | undefined => {
    const isSure = isSurelySecretName(name) || claims.isClaimed(name, 'holds a secret')
    if (claims.isClaimed(name, "is a project's")) projectsPaths.add(idOf(path))
    if (isSure) surelySecretPaths.add(idOf(path))
    if (isSure || isSecretName(name)) secretPaths.add(idOf(path))
    return variableNamed(name, variables)
  }

  const fillText = (text: string, path: Path): string | undefined => {
    const whole = nameAfterAts(text)
    if (whole) return variable(whole, path)
    if (files.interpolate === '@@') return text
    const filled = fillReferences(text, {
      variable: (name) => variable(name, path),
      escape: '\\$\\$',
      advice: 'write $$ for a $',
    })
    if ('text' in filled) return filled.text
    engine.fail(
      fault(
        'RCASCADE_INTERPOLATION',
        originAt(layer, path),
        `${path.map(maskKey).join('.')}: ${filled.cause}`,
      ),
    )
    return undefined
  }

  const fill = (value: unknown, path: Path): unknown => {
    if (typeof value === 'string') return fillText(value, path)
    if (!isContainer(value) || (engine.declarations && engine.declared.at(path).fields.raw)) return value
    if (path.length >= MAX_DEPTH) throw cycleFaultOf(layer) ?? tooDeep(layer.origin)
    // Getters stay, to be worked out over the merged values.
    const properties = Object.getOwnPropertyDescriptors(value)
    for (const key of Object.keys(value)) {
      const property = properties[key] as PropertyDescriptor
      if (!property.get) property.value = fill(property.value, [...path, key])
    }
    return Object.defineProperties(Array.isArray(value) ? [] : {}, properties)
  }

  return {
    ...layer,
    data: fill(layer.data, []),
    secret: (path) => secretPaths.has(idOf(path)),
    // A variable from a project's `.env` file must not get in through the user's own file.
    project: (path) => [...outerPaths(path), path].some((each) => projectsPaths.has(idOf(each))),
    mayBePublic: (path) => !surelySecretPaths.has(idOf(path)),
  }
}
