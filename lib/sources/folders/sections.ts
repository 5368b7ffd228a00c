import type { Context } from '../../context/context'
import { checkingOptions } from '../../context/options'
import type { SyncSource } from '../../context/source'
import { fault } from '../../core/fault'
import { originAt, type Layer } from '../../core/layer'
import { warningAt } from '../../core/reporter'
import { isTree, ownValue } from '../../core/tree'
import { loadNamedFile } from '../../files/load-file'
import { warnOfUnmatchedEnvironments } from './unmatched'
import { sectionOf } from '../../core/move-layer'

/**
 * One document with a section for each environment, over its section `default`.
 * If no environment is set, the first match in its `hostnames` chooses one.
 */
export function fromSections(fileOrObject: string | object): SyncSource
export function fromSections(fileOrObject: string | object, options?: unknown): SyncSource {
  const name = typeof fileOrObject === 'string' ? fileOrObject : 'sections'
  const documentsOf = (context: Context): Layer[] => {
    const documents: Layer[] =
      typeof fileOrObject === 'string'
        ? loadNamedFile(fileOrObject, context, { trusted: true })
        : [{ data: fileOrObject, origin: { kind: 'values', name } }]
    const odd = documents.find(({ data }) => !isTree(data))
    if (odd) throw fault('RCASCADE_TYPE', odd.origin, 'expected a section for each environment')
    return documents
  }
  const source: SyncSource = {
    name,
    spell: (path) => (typeof fileOrObject === 'string' ? [`default.${path.join('.')} in ${name}`] : []),
    read(context: Context) {
      const documents = documentsOf(context)
      const byHost = context.environmentIsSet ? undefined : environmentOfHost(documents, context)
      if (byHost) Object.assign(context, { environment: byHost, environmentIsSet: true })

      const { environment } = context
      const found = documents.flatMap(sectionsIn).filter((section) => section === environment)
      const origin = documents[0]?.origin
      if (origin) warnOfUnmatchedEnvironments([environment], found, origin.name, context)
      if (origin && found.length === 0 && !documents.flatMap(sectionsIn).includes('default'))
        context.warn(
          warningAt('RCASCADE_MISSING_SECTION', origin, 'has no section "default", so nothing is read'),
        )
      return [...new Set([...found, 'default'])].flatMap((key) =>
        documents.map((document) => sectionOf(document, key)),
      )
    },
    survey: (context: Context) =>
      documentsOf(context).flatMap((document) =>
        sectionsIn(document).map((key) => ({ layer: sectionOf(document, key), always: key === 'default' })),
      ),
  }
  return checkingOptions('fromSections', options, [], source)
}

function sectionsIn({ data }: Layer): string[] {
  return Object.keys(data as object).filter((key) => key !== 'hostnames' && key !== '$schema')
}

function environmentOfHost(documents: Layer[], context: Context): string | undefined {
  for (const document of documents) {
    for (const [environment, patterns] of Object.entries(ownValue(document.data, 'hostnames') ?? {})) {
      for (const pattern of [patterns].flat()) {
        if (pattern === null || pattern === undefined) continue
        if (typeof pattern !== 'string' && !(pattern instanceof RegExp)) {
          const place = originAt(document, ['hostnames', environment])
          throw fault('RCASCADE_TYPE', place, `hostnames.${environment}: expected host names, or a RegExp`)
        }
        if (context.hostname.search(typeof pattern === 'string' ? wildcard(pattern) : pattern) >= 0)
          return environment
      }
    }
  }
  return undefined
}

function wildcard(pattern: string): RegExp {
  return new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`, 'i')
}
