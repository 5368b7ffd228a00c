import test from 'ava'
import fc from 'fast-check'
import { stringify as toHjson } from 'hjson'
import { fromFile } from 'rcascade/load'
import { stringify as toToml } from 'smol-toml'
import { loadIn } from '../helpers/load'

const configOf = (t, name, text) =>
  loadIn(t, { files: { [`project/${name}`]: text }, sources: [fromFile(name)] })
const linesOf = (config, paths) => paths.map((path) => config.explain(path).origin.line)

test('lines in TOML pass strings, comments, inline tables and lists of tables', (t) => {
  const text = `# a = 0\nnote = """\na = 0\n[t]""""\na . "b.c" = 1979-05-27 07:32:00Z # ]\nl = [\n  1, # ,\n  { x = 'a]' },\n]\n[[s]]\nk = 1\n[[s]]\n[s.'in']\nk = 2`
  const paths = ['note', ['a', 'b.c'], 'l.0', 'l.1.x', 's.0.k', 's.1', 's.1.in.k']
  t.deepEqual(linesOf(configOf(t, 'x.toml', text), paths), [2, 5, 7, 8, 11, 12, 14])
})

test('lines in Hjson pass quoteless and multiline text', (t) => {
  const text = `// a: 0\nnote: 3 b: {0} # c\nlong:\n  '''\n  a: 0\n  '''\n"a b": { c: 1, d: [\n  x, y\n  2 /* c */\n] }\na: true`
  const paths = ['note', 'long', ['a b', 'c'], ['a b', 'd', 1], 'a']
  t.deepEqual(linesOf(configOf(t, 'x.hjson', text), paths), [2, 3, 7, 9, 11])
})

const text = fc.constantFrom('', 'x', '1', '1 # c', 'a\nb = 1', '"', "'", ']}', '\\', 'true,')
const { tree } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    fc.boolean(),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('tree'),
  ),
  tree: fc.dictionary(fc.constantFrom('aa', 'b b', 'c.c', 'd#d', 'é'), tie('value'), {
    maxKeys: 3,
    noNullPrototype: true,
  }),
}))
const keyPathsOf = (value, path = []) =>
  Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, child]) => [
    ...(Array.isArray(value) ? [] : [[...path, key]]),
    ...keyPathsOf(child, [...path, key]),
  ])

for (const [extension, write] of Object.entries({ toml: toToml, hjson: toHjson })) {
  test(`in random .${extension}, each key has a line that holds it`, (t) => {
    const property = fc.property(tree, (data) => {
      const written = write(data)
      const config = configOf(t, `x.${extension}`, written)
      const paths = keyPathsOf(data)
      return linesOf(config, paths).every((line, index) =>
        written.split('\n')[line - 1].includes(paths[index].at(-1)),
      )
    })
    t.notThrows(() => fc.assert(property, { seed: 2468, numRuns: 300 }))
  })
}

test('a JSON5 key with escapes has its line', (t) => {
  const files = { 'project/.shoprc.json5': "{\n'\\x41': 1,\n'\\q\\v': 1,\n'a\\\nb': 1,\n\\u0063: 1 }" }
  t.deepEqual(
    loadIn(t, { files })
      .explain()
      .map(({ origin }) => origin.line),
    [2, 3, 4, 6],
  )
})
