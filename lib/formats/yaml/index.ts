import {
  binaryTag,
  CORE_SCHEMA,
  defineScalarTag,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  timestampTag,
} from 'js-yaml'
import type { YAMLException } from 'js-yaml'
import { fault, syntaxFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_DEPTH, tooDeep } from '../../core/limits'
import { regExpOf } from '../../core/literals'
import { withoutExcerpts } from '../cause'

export { dump as printYaml } from 'js-yaml'
export { yamlPositions } from './positions'

/** How many values aliases may add to those that the text could hold without them. */
const MAX_EXPANSION = 1_000_000

function jsTag(name: string, resolve: (source: string) => unknown): ReturnType<typeof defineScalarTag> {
  return defineScalarTag(`tag:yaml.org,2002:js/${name}`, { resolve, identify: () => false })
}

// YAML 1.2, so `no` and dates stay text. Merge keys and these tags are common in config files all the same.
const SCHEMA = CORE_SCHEMA.withTags(
  mergeTag,
  binaryTag,
  { ...timestampTag, implicit: false },
  jsTag('regexp', (source) => regExpOf(source) ?? NOT_RESOLVED),
  jsTag('undefined', () => undefined),
)

export function parseYaml(text: string, name: string): unknown {
  const documents = parseDocuments(text, name).filter((document) => document !== null)
  if (documents.length > 1) {
    const lastSeparator = [...text.matchAll(/^---/gm)].at(-1)?.index
    const line = text.slice(0, lastSeparator).split('\n').length
    throw syntaxFault({ name, line }, 'holds several YAML documents, where one is expected')
  }
  if (text.includes('*')) checkExpansion(documents[0], text.length + MAX_EXPANSION, name)
  return documents[0]
}

function parseDocuments(text: string, name: string): unknown[] {
  try {
    return loadAll(text, { schema: SCHEMA, maxDepth: MAX_DEPTH + 2, maxTotalMergeKeys: MAX_EXPANSION })
  } catch (error) {
    const { reason = 'unexpected text', mark } = error as Partial<YAMLException>
    if (error instanceof RangeError || reason.includes('maxDepth')) throw tooDeep(fileOrigin(name))
    const cause = reason.includes('js/function')
      ? '!!js/function is refused, since it would run code'
      : withoutExcerpts(reason, text)
    throw syntaxFault(
      { name, line: mark && mark.line + 1, column: mark && mark.column + 1 },
      `invalid YAML: ${cause}`,
    )
  }
}

/** Aliases share one value, which is cheap until merging copies it at every use. */
function checkExpansion(document: unknown, budget: number, name: string): void {
  const count = (value: unknown, depth: number): void => {
    if (--budget < 0) {
      throw fault(
        'RCASCADE_TOO_LARGE',
        fileOrigin(name),
        `aliases expand past the limit of ${MAX_EXPANSION} values`,
        RangeError,
      )
    }
    if (typeof value !== 'object' || value === null) return
    if (depth >= MAX_DEPTH) throw tooDeep(fileOrigin(name))
    for (const child of Object.values(value)) count(child, depth + 1)
  }
  count(document, 0)
}
