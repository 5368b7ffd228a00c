// Writes data as a commented document, in a style that `pick` chooses. Each line comes with the path that it is for.
const isTree = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
const isFilled = (value) => typeof value === 'object' && value !== null && Object.keys(value).length > 0

function commenter(pick, marks) {
  let count = 0
  const comment = () => `${pick(marks)} note ${count++}: "a" = {b}, [c]`
  return {
    above: (indent) => pick([[], [], [{ text: indent + comment() }], [{ text: '' }, { text: comment() }]]),
    behind: () => pick(['', '', ` ${comment()}`]),
  }
}

function json(data, pick, isJson5) {
  const { above, behind } = commenter(pick, ['//'])
  const step = pick(['  ', '    ', '\t'])
  const lastComma = pick(['', ','])
  const keyOf = pick(isJson5 ? [(key) => key, (key) => `'${key}'`] : [JSON.stringify])
  const linesOf = (value, path, indent, head, comma) => {
    if (!isFilled(value) || (path.length > 0 && pick([false, false, true])))
      return [{ path, text: `${indent}${head}${JSON.stringify(value)}${comma}${behind()}` }]
    const [open, close] = isTree(value) ? '{}' : '[]'
    const inner = Object.entries(value).flatMap(([key, child], index, all) => [
      ...above(indent + step),
      ...linesOf(
        child,
        [...path, key],
        indent + step,
        isTree(value) ? `${keyOf(key)}: ` : '',
        index < all.length - 1 ? ',' : lastComma,
      ),
    ])
    return [
      { path, opens: true, text: `${indent}${head}${open}${behind()}` },
      ...inner,
      { path, opens: true, text: `${indent}${close}${comma}` },
    ]
  }
  return [...above(''), ...linesOf(data, [], '', '', '')]
}

function yaml(data, pick) {
  const { above, behind } = commenter(pick, ['#'])
  const step = pick(['  ', '    '])
  const listStep = pick(['', step])
  const scalar = (value) =>
    typeof value === 'string' ? pick([value, `'${value}'`, `"${value}"`]) : JSON.stringify(value)
  const linesOf = (holder, outer, indent) =>
    Object.entries(holder).flatMap(([key, value]) => {
      const path = [...outer, key]
      const head = indent + (isTree(holder) ? `${key}:` : '-')
      if (typeof value === 'string' && pick([false, false, false, true]))
        return [
          ...above(''),
          { path, text: `${head} ${pick(['|-', '>-'])}${behind()}` },
          { path, text: `${indent}${step}${step}${value}` },
        ]
      if (!isFilled(value) || pick([false, false, true]))
        return [...above(''), { path, text: `${head} ${scalar(value)}${behind()}` }]
      const inner = linesOf(value, path, indent + (Array.isArray(value) && isTree(holder) ? listStep : step))
      if (isTree(holder) || !inner[0].path)
        return [...above(''), { path, opens: true, text: head + behind() }, ...inner]
      const compact = linesOf(value, path, `${indent}  `)
      const first = compact.findIndex((line) => line.path)
      return compact.with(first, { ...compact[first], text: `${head} ${compact[first].text.trimStart()}` })
    })
  return [...pick([[], [{ text: '---' }]]), ...linesOf(data, [], ''), ...above('')]
}

function sections(data, pick, marks, linesOfPair) {
  const { above, behind } = commenter(pick, marks)
  const sign = pick([' = ', '='])
  const indent = pick(['', '\t'])
  const linesOf = (tree, outer, header) => {
    const entries = Object.entries(tree).map(([key, value]) => ({ path: [...outer, key], key, value }))
    const pairs = entries.map((entry) => linesOfPair(entry, { sign, behind }))
    const own = pairs.flatMap((lines) =>
      lines
        ? [...above(''), ...lines.map((line) => ({ ...line, text: (header ? indent : '') + line.text }))]
        : [],
    )
    const inner = entries.flatMap(({ path, value }, index) => {
      const name = path.filter((key) => !/^\d/.test(key)).join('.')
      if (pairs[index]) return []
      return isTree(value)
        ? linesOf(value, path, `[${name}]`)
        : value.flatMap((item, at) => linesOf(item, [...path, `${at}`], `[[${name}]]`))
    })
    return [...(header ? [...above(''), { path: outer, opens: true, text: header }] : []), ...own, ...inner]
  }
  return linesOf(data, [])
}

function ini(data, pick) {
  return sections(data, pick, [';', '#'], ({ path, key, value }, { sign, behind }) => {
    if (isTree(value)) return undefined
    if (!Array.isArray(value))
      return [{ path, text: key + sign + pick([`${value}${behind()}`, `"${value}"`]) }]
    return value.map((item, index) => ({
      path: [...path, `${index}`],
      text: `${key}[]${sign}${item}${behind()}`,
    }))
  })
}

function toml(data, pick) {
  const spell = (value) => {
    if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`
    if (isTree(value))
      return `{ ${Object.entries(value)
        .map(([key, child]) => `${key} = ${spell(child)}`)
        .join(', ')} }`
    return typeof value === 'string' ? pick([`"${value}"`, `'${value}'`, `"""${value}"""`]) : `${value}`
  }
  return sections(data, pick, ['#'], ({ path, key, value }, { sign, behind }) => {
    const mayBeTable = isTree(value) || (isFilled(value) && value.every(isTree))
    const form = pick(mayBeTable ? ['table', 'table', 'inline', 'lines'] : ['inline', 'lines'])
    if (form === 'table') return undefined
    if (form === 'inline' || !isFilled(value)) return [{ path, text: key + sign + spell(value) + behind() }]
    const inner = Object.entries(value).map(([name, child]) => ({
      path: [...path, name],
      text: (isTree(value) ? `${key}.${name}${sign}${spell(child)}` : `  ${spell(child)},`) + behind(),
    }))
    return isTree(value)
      ? inner
      : [{ path, opens: true, text: `${key}${sign}[` }, ...inner, { path, opens: true, text: ']' }]
  })
}

function dotenv(data, pick) {
  const { above, behind } = commenter(pick, ['#'])
  const lead = pick(['', 'export '])
  const linesOf = (value, path) =>
    isTree(value)
      ? Object.entries(value).flatMap(([key, child]) => linesOf(child, [...path, key]))
      : [
          ...above(''),
          {
            path,
            text: `${lead}SHOP_${path.join('__').toUpperCase()}=${pick([value, `'${value}'`, `"${value}"`])}${behind()}`,
          },
        ]
  return [{ text: 'OTHER="two' }, { text: 'lines"' }, ...linesOf(data, [])]
}

export const DOCUMENTS = {
  json: (data, pick) => json(data, pick, false),
  json5: (data, pick) => json(data, pick, true),
  manifest: (data, pick) => json({ name: 'site', shop: data, scripts: { a: 'b' } }, pick, false),
  yaml,
  ini,
  toml,
  dotenv,
}
