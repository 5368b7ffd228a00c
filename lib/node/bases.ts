// What the engine asks about `extendsKey`.
import { dirname } from 'node:path'
import type { Context } from '../context/context'
import type { Layer } from '../core/layer'
import { SILENT } from '../core/reporter'
import { ownValue } from '../core/tree'
import { absolute } from '../files/absolute'
import { fileOfBase } from '../files/bases'
import { withBases } from '../files/load-file'
import { fromProjectIf, isProjects } from '../files/scope'

/** The program gave these values, so their bases may be code, as with `fromFile`. */
export function withBasesOfValues(layer: Layer, context: Context): Layer[] {
  const [own = layer, ...bases] = withBases(layer, absolute('.', context), context, true)
  const named = [
    ownValue(layer.data, '$extends'),
    ownValue(layer.data, context.files.extendsKey ?? ''),
  ].flat()
  const namesProjects = (): boolean =>
    named.some((each) => typeof each === 'string' && isProjects(each, context))
  return [own, ...fromProjectIf(namesProjects, bases, context)]
}

export function namesBase(text: string, { origin }: Layer, context: Context): boolean {
  const folder = absolute(origin.kind === 'file' ? dirname(origin.name) : '.', context)
  return !!text && !!fileOfBase(text, folder, { ...SILENT, home: context.home, files: context.files }, true)
}
