import { showValue } from '../core/display'
import { membersOf, referredTo, type JsonSchema } from '../schema/json-schema'

const SCALARS: Record<string, string> = { integer: 'number', date: 'Date' }

/** The TypeScript type of what a JSON Schema describes. A part that is referred to gets a name. */
export function schemaText(root: JsonSchema): string {
  const names = new Map<unknown, string>([[root, 'Config']])

  const typeOf = (given: unknown, indent: string): string => {
    const node = (typeof given === 'object' && given !== null ? given : {}) as JsonSchema
    if (node.$ref) {
      const target = referredTo(node.$ref, root)
      if (!names.has(target)) names.set(target, `Part${names.size}`)
      return names.get(target) as string
    }
    const members = membersOf(node)
    if (members) return members.map((member) => showValue(member)).join(' | ') || 'never'
    if (node.allOf) return node.allOf.map((part) => grouped(typeOf(part, indent))).join(' & ')
    const branches = node.anyOf ?? node.oneOf
    const types =
      branches?.map((branch) => typeOf(branch, indent)) ??
      [node.type ?? 'unknown'].flat().map((type) => ofType(type, node, indent))
    return [...new Set(types)].join(' | ')
  }

  const ofType = (type: string, node: JsonSchema, indent: string): string => {
    if (type === 'object') return objectOf(node, indent)
    if (type !== 'array') return SCALARS[type] ?? type
    const list = `${grouped(typeOf(node.items, indent))}[]`
    if (!node.prefixItems) return list
    const items = node.prefixItems.map((item, index) =>
      index < (node.minItems ?? Infinity) ? typeOf(item, indent) : `${grouped(typeOf(item, indent))}?`,
    )
    return `[${[...items, ...(node.items ? [`...${list}`] : [])].join(', ')}]`
  }

  const objectOf = (node: JsonSchema, indent: string): string => {
    const { properties = {}, required = [], additionalProperties: rest, propertyNames } = node
    const keys = membersOf((propertyNames ?? {}) as JsonSchema)?.map((key) => [`${key}`, rest] as const)
    const entries = keys ?? Object.entries(properties)
    const lines = entries.map(([key, child]) => {
      const description = (child as JsonSchema | undefined)?.description?.replace(/\*\/|\s+/g, ' ')
      const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : showValue(key)
      const member = `${name}${required.includes(key) ? '' : '?'}: ${typeOf(child, `${indent}  `)}`
      return description ? [`/** ${description} */`, member] : [member]
    })
    if (!keys && (rest || entries.length === 0))
      lines.push([`[key: string]: ${entries.length > 0 ? 'unknown' : typeOf(rest, `${indent}  `)}`])
    return `{\n${lines
      .flat()
      .map((line) => `${indent}  ${line}\n`)
      .join('')}${indent}}`
  }

  const declarations = []
  // The map grows while it is walked, as parts refer to others.
  for (const [node, name] of names) {
    const type = typeOf(node, '')
    const isInterface =
      (node as JsonSchema | undefined)?.type === 'object' &&
      type.startsWith('{') &&
      !(node as JsonSchema).anyOf
    const keyword = name === 'Config' ? 'export ' : ''
    declarations.push(
      isInterface ? `${keyword}interface ${name} ${type}\n` : `${keyword}type ${name} = ${type}\n`,
    )
  }
  return declarations.join('\n')
}

function grouped(type: string): string {
  return / [|&] /.test(type) ? `(${type})` : type
}
