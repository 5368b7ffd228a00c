import {
  binaryTag,
  constructFromEvents,
  CORE_SCHEMA,
  defineScalarTag,
  mergeTag,
  NOT_RESOLVED,
  timestampTag,
} from 'js-yaml'
import type { YAMLException } from 'js-yaml'
import { fault, syntaxFault } from '../../core/fault'
import { fileOrigin } from '../../core/layer'
import { MAX_BYTES, MAX_DEPTH, tooDeep } from '../../core/limits'
import { regExpOf } from '../../core/literals'
import { isSecretName } from '../../core/secrets/names'
import { withoutExcerpts } from '../cause'
import { checkHeap, COSTS } from '../heap'
import { eventsOf } from './events'

export { dump as printYaml } from 'js-yaml'
export { yamlPositions } from './positions'
export { yamlSpans } from './spans'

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
  checkHeap(text, name, COSTS.yaml)
  const documents = parseDocuments(text, name).filter((document) => document !== null)
  if (documents.length > 1) {
    const lastSeparator = [...text.matchAll(/^---/gm)].at(-1)?.index
    const line = text.slice(0, lastSeparator).split('\n').length
    throw syntaxFault({ name, line }, 'holds several YAML documents, where one is expected')
  }
  if (text.includes('*')) checkExpansion(documents[0], text.length, name)
  return documents[0]
}

function parseDocuments(text: string, name: string): unknown[] {
  try {
    const { events, source } = eventsOf(text)
    return constructFromEvents(events, { source, schema: SCHEMA, maxTotalMergeKeys: MAX_EXPANSION })
  } catch (error) {
    const { reason = 'unexpected text', mark } = error as Partial<YAMLException>
    if (error instanceof RangeError || reason.includes('maxDepth')) throw tooDeep(fileOrigin(name))
    const cause = reason.includes('js/function')
      ? '!!js/function is refused, since it would run code'
      : (unknownTag(reason, text.split('\n')[mark?.line ?? 0] ?? '') ?? withoutExcerpts(reason, text))
    throw syntaxFault(
      { name, line: mark && mark.line + 1, column: mark && mark.column + 1 },
      `invalid YAML: ${cause}`,
    )
  }
}

/** Names the tag, unless it may be a password that starts with `!`. */
function unknownTag(reason: string, line: string): string | undefined {
  const tag = /^unknown \w+ tag !<(.*)>$/.exec(reason)?.[1]?.replace('tag:yaml.org,2002:', '!!')
  if (tag === undefined) return undefined
  const [before = '', after = ''] = line.split(tag)
  const hasValue = /^\s+[^\s#]/.test(after) || !reason.includes('scalar')
  const isWord = (
    isSecretName(before.replace(/^\W+|\W+$/g, '')) ? /^!!?[a-z_]+$/ : /^!!?[a-z][a-z_:./-]*(64)?$/i
  ).test(tag)
  const named = hasValue && isWord ? `the tag ${tag}` : 'a tag'
  return `${named} is unknown; quote a text that starts with !`
}

/** Aliases share one value, which is cheap until merging or printing copies it at every use. */
function checkExpansion(document: unknown, textLength: number, name: string): void {
  let values = textLength + MAX_EXPANSION
  let characters = textLength + MAX_BYTES
  const count = (value: unknown, depth: number): void => {
    if (typeof value === 'string') characters -= value.length
    if (--values < 0 || characters < 0) {
      const limit = values < 0 ? `${MAX_EXPANSION} values` : '32 MiB of text'
      throw fault(
        'RCASCADE_TOO_LARGE',
        fileOrigin(name),
        `aliases expand past the limit of ${limit}`,
        RangeError,
      )
    }
    if (typeof value !== 'object' || value === null) return
    if (depth >= MAX_DEPTH) throw tooDeep(fileOrigin(name))
    for (const [key, child] of Object.entries(value)) {
      if (!Array.isArray(value)) characters -= key.length
      count(child, depth + 1)
    }
  }
  count(document, 0)
}
