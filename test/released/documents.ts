// A text as a person would write it into each format: bare where the format lets them, unless it is `quoted`.
const isJson = (text) => {
  try {
    return JSON.parse(text) !== undefined
  } catch {
    return false
  }
}

const literalOf = ({ text, quoted }, isBare) => (!quoted && isBare(text) ? text : JSON.stringify(text))

function inBraces(lines, section) {
  const all = [...lines, ...(section.length > 0 ? [`"db": {\n${section.join(',\n')}\n}`] : [])]
  return `{\n${all.join(',\n')}\n}\n`
}

const withHeader = (lines, section) =>
  [...lines, ...(section.length > 0 ? ['[db]', ...section] : []), ''].join('\n')

const json = { line: (key, input) => `"${key}": ${literalOf(input, isJson)}`, join: inBraces }

const WRITERS = {
  json,
  jsonc: { ...json, join: (...parts) => `// settings\n${inBraces(...parts)}` },
  json5: { ...json, line: (key, input) => `${key}: ${literalOf(input, isJson)}` },
  hjson: json,
  cjs: { ...json, join: (...parts) => `module.exports = ${inBraces(...parts)}` },
  yaml: {
    line: (key, input) => `${key}: ${literalOf(input, (text) => isJson(text) || /^\w[\w. ]*$/.test(text))}`,
    join: (lines, section) =>
      [...lines, ...(section.length > 0 ? ['db:', ...section.map((line) => `  ${line}`)] : []), ''].join(
        '\n',
      ),
  },
  toml: {
    line: (key, input) => `${key} = ${literalOf(input, (text) => isJson(text) && text[0] !== '{')}`,
    join: withHeader,
  },
  ini: {
    line: (key, input) => `${key} = ${literalOf(input, (text) => /^[^[{]/.test(text))}`,
    join: withHeader,
  },
}

export const FORMATS = Object.keys(WRITERS)

export function documentOf(format, inputs) {
  const { line, join } = WRITERS[format]
  const linesOf = (isInSection) =>
    inputs.filter(({ section }) => section === isInSection).map((input) => line(input.key, input))
  return join(linesOf(false), linesOf(true))
}
