import test from 'ava'
import fc from 'fast-check'
import JSON5 from 'json5'
import assert from 'node:assert/strict'
import { fromDotenv, fromRcFiles } from 'rcascade/load'
import { parse as parseToml } from 'smol-toml'
import { parse as parseYaml } from 'yaml'
import { DOCUMENTS } from '../helpers/documents'
import { writingScene } from '../helpers/write'

const RUNS = { seed: 13, numRuns: Number(process.env.EDIT_RUNS ?? 150) }
const KEYS = ['host', 'port', 'db', 'log', 'tags']
const AWKWARD = [
  ...[
    '',
    ' ',
    '007',
    '1.10',
    '-1',
    '1e3',
    'no',
    '~',
    '2026-01-31',
    '${X}',
    '$$',
    '@@X',
    'é😀',
    '\u2028',
    '\t',
    '\x1b',
    '\u0085',
  ],
  ...[
    '#',
    ' # ',
    ';',
    '"',
    "'",
    '`',
    '\\',
    '\\n',
    ']',
    '[',
    '{',
    '}',
    ',',
    ':',
    ': ',
    '=',
    '- ',
    '*a',
    '&a',
    '!a',
    '|',
    '//',
    '/*',
    '%',
  ],
  ...['\n', '\n[x]\nadmin = 1', '\nadmin: 1', '", "admin": "', '\nSHOP_ADMIN=1', 'word', 'C:\\temp'],
]
const awkward = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((pieces) => pieces.join(''))
const word = fc.constantFrom('alpha', 'beta', 'two words')
const typed = [fc.integer({ min: -9, max: 99 }), fc.constantFrom(true, false, 1.5, 1e21)]

const treeOf = (child, minKeys) =>
  fc.dictionary(fc.constantFrom(...KEYS), child, { minKeys, maxKeys: 3, noNullPrototype: true })
function valuesOf(scalar, { lists, empties }, depth = 2) {
  const listOf = (item) => fc.array(item, { minLength: empties ? 0 : 1, maxLength: 3 })
  if (depth === 0) return scalar
  const tree = treeOf(valuesOf(scalar, { lists, empties }, depth - 1), empties ? 0 : 1)
  return fc.oneof(
    scalar,
    tree,
    tree,
    ...(lists ? [listOf(scalar)] : []),
    ...(lists === 'any' ? [listOf(tree)] : []),
  )
}

const TYPED = { scalars: typed, lists: 'any', empties: true }
const FORMATS = {
  json: { ...TYPED, file: '.shoprc', peer: JSON5.parse },
  json5: { ...TYPED, file: '.shoprc.json5', peer: JSON5.parse },
  manifest: {
    ...TYPED,
    file: 'package.json',
    sources: [fromRcFiles({ packageJson: true })],
    peer: (text) => JSON5.parse(text).shop,
    top: ['shop'],
  },
  yaml: { ...TYPED, file: '.shoprc.yaml', peer: (text) => parseYaml(text) ?? {} },
  toml: { ...TYPED, file: '.shoprc.toml', peer: parseToml },
  ini: { scalars: [], lists: true, file: '.shoprc.ini' },
  dotenv: { scalars: [], file: '.env', sources: [fromDotenv()] },
}

const isContainer = (value) => typeof value === 'object'
const isTree = (value) => isContainer(value) && !Array.isArray(value)
const at = (data, path) => path.reduce((value, key) => value?.[key], data)
const startsWith = (path, prefix) => prefix.every((key, depth) => key === path[depth])

/** A key that is there, or a new one in an object or at the end of a list. */
function pathIn(data, pick) {
  const key = Array.isArray(data)
    ? pick([...Object.keys(data), `${data.length}`])
    : pick([...Object.keys(data), ...Object.keys(data), pick(KEYS)])
  const inner = data[key] ?? (Array.isArray(data) ? 0 : {})
  return isContainer(inner) && pick(key in data ? [true, true, false] : [false, false, true])
    ? [key, ...pathIn(inner, pick)]
    : [key]
}

function edited(data, path, value) {
  const copy = structuredClone(data)
  const holder = path
    .slice(0, -1)
    .reduce((outer, key) => (value === undefined ? outer?.[key] : (outer[key] ??= {})), copy)
  if (value !== undefined) holder[path.at(-1)] = value
  else if (Array.isArray(holder)) holder.splice(path.at(-1), 1)
  else delete holder?.[path.at(-1)]
  return copy
}

/** An object that only a dotted name has opened goes with its last key. */
function withoutEmptyObjects(value) {
  if (!isContainer(value)) return value
  if (Array.isArray(value)) return value.map(withoutEmptyObjects)
  const entries = Object.entries(value).map(([key, child]) => [key, withoutEmptyObjects(child)])
  return Object.fromEntries(entries.filter(([, child]) => !isTree(child) || Object.keys(child).length > 0))
}

/** The lines that the edit has no business with, and that are not there in their order. A comma or a dash may come or go. */
function linesLost(lines, path, text, holderIsEmptied) {
  const comparable = (line) =>
    line.replace(/,(?= (\/\/|#) note|$)/, '').replace(/^[ -]*- /, (dashes) => dashes.replaceAll('-', ' '))
  const [first, last] = ['findIndex', 'findLastIndex'].map((find) =>
    lines[find]((line) => line.path && startsWith(line.path, path)),
  )
  const holdsKey = (line) => line.path && startsWith(path, line.path) && (!line.opens || holderIsEmptied)
  const rest = text.split(/\r?\n/).map(comparable)
  return lines
    .filter(
      (line, index) =>
        !holdsKey(line) && !(line.path ? startsWith(line.path, path) : index > first && index < last),
    )
    .filter(
      ({ text: line }) => line !== '' && rest.splice(0, rest.indexOf(comparable(line)) + 1).length === 0,
    )
}

for (const [name, { file, sources, peer, scalars, top = [], ...kinds }] of Object.entries(FORMATS)) {
  test(`random edits of ${name}: the data is as intended, and the other lines stay`, async (t) => {
    const shop = writingScene(t, { sources, scope: 'project' })
    const documents = treeOf(valuesOf(fc.oneof(word, ...scalars), kinds), 1)
    const values = fc.option(valuesOf(fc.oneof(awkward, awkward, ...scalars), kinds, 1), {
      nil: undefined,
      freq: 3,
    })
    let done = 0
    const property = fc.asyncProperty(
      documents,
      values,
      fc.gen(),
      fc.context(),
      async (data, value, gen, context) => {
        const pick = (choices) => choices[gen(fc.nat, choices.length - 1)]
        const lines = DOCUMENTS[name](data, pick)
        const ending = pick(['\n', '\r\n'])
        const before = lines.map((line) => line.text).join(ending) + ending
        const path = pathIn(data, pick)
        const old = at(data, path)
        const holder = at(data, path.slice(0, -1))
        // Text would take on the old value's type, an object is not replaced unasked, and a list keeps to one kind.
        fc.pre(typeof value !== 'string' || ['string', 'undefined'].includes(typeof (old ?? holder?.[0])))
        fc.pre(value === undefined || isTree(value) || !isTree(old))
        fc.pre(
          value === undefined ||
            !Array.isArray(holder) ||
            holder.every((item) => isTree(item) === isTree(value)),
        )
        shop.scene.write({ [`project/${file}`]: before })

        context.log(`${path.join('.')} in\n${before}`)
        await (value === undefined ? shop.unset(path) : shop.set(path, value))

        const after = shop.text(`project/${file}`)
        context.log(after)
        const intended = withoutEmptyObjects(edited(data, path, value))
        const isEmptied = value === undefined && Object.keys(holder ?? {}).length === 1
        assert.deepEqual(withoutEmptyObjects(shop.values()), intended)
        if (peer) assert.deepEqual(withoutEmptyObjects(peer(after)), intended)
        assert.deepEqual(linesLost(lines, [...top, ...path], after, isEmptied), [])
        assert.doesNotMatch(after, ending === '\n' ? /\r/ : /(?<!\r)\n/)
        done++
      },
    )
    await fc.assert(property, { ...RUNS, includeErrorInReport: true })
    t.is(done, RUNS.numRuns)
  })
}
