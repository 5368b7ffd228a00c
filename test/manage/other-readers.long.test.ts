// Random edits of ini, judged by the programs that such files are for.
import test from 'ava'
import fc from 'fast-check'
import { execFileSync } from 'node:child_process'
import { writingScene } from '../helpers/write'

const RUNS = Number(process.env.EDIT_RUNS ?? 300)
const key = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f')

function editsOf(headers, values, indents, mayRepeat) {
  const pair = fc.record({
    key,
    value: fc.constantFrom(...values),
    above: fc.constantFrom('', '', '\n', '# note\n'),
  })
  const pairs = fc.uniqueArray(pair, { selector: (each) => (mayRepeat ? each : each.key), maxLength: 4 })
  const section = fc.record({ name: fc.constantFrom(...Object.keys(headers)), pairs })
  return fc
    .sample(
      fc.record({
        sections: fc.uniqueArray(section, {
          selector: (each) => (mayRepeat ? each : each.name),
          minLength: 1,
          maxLength: 3,
        }),
        indent: fc.constantFrom(...indents),
        end: fc.constantFrom('', '\n'),
        name: fc.constantFrom(...Object.keys(headers)),
        key,
        value: fc.constantFrom(undefined, 'new', 'two words', 'x=1'),
      }),
      { seed: 22, numRuns: RUNS },
    )
    .map(({ sections, indent, end, name, key: last, value }) => {
      const linesOf = (each) => [
        `[${headers[each.name]}]`,
        ...each.pairs.map((own) => `${own.above}${indent}${own.key} =${own.value}`),
      ]
      return { text: sections.flatMap(linesOf).join('\n') + end, key: `${name}.${last}`, value }
    })
}

async function judged(t, edits, readAll) {
  const shop = writingScene(t)
  const refused = new Set()
  for (const [index, { text, key: dotted, value }] of edits.entries()) {
    shop.scene.write({ [`project/${index}.before`]: text, [`project/${index}.ini`]: text })
    const options = { file: `${index}.ini` }
    await (value === undefined ? shop.unset(dotted, options) : shop.set(dotted, value, options)).catch(
      (error) => {
        t.is(error.name, 'ConfigError')
        t.is(shop.text(`project/${index}.ini`), text)
        refused.add(index)
      },
    )
  }
  const [befores, afters] = ['before', 'ini'].map((end) =>
    readAll(
      edits.map((_edit, index) => `${index}.${end}`),
      shop.scene.cwd,
    ),
  )
  for (const [index, { text, key: dotted, value }] of edits.entries()) {
    // Of a repeated key the last one counts, and it may have the value already.
    if (
      refused.has(index) ||
      (value &&
        befores[index][dotted]?.length > 1 &&
        shop.text(`project/${index}.ini`) === text &&
        befores[index][dotted].at(-1) === value)
    )
      continue
    const intended = { ...befores[index], [dotted]: [value] }
    if (value === undefined) delete intended[dotted]
    t.deepEqual(
      afters[index],
      intended,
      `${dotted} = ${value} in\n${text}\ngave\n${shop.text(`project/${index}.ini`)}`,
    )
  }
  t.log(`${refused.size} of ${edits.length} refused`)
  t.true(refused.size < edits.length / 4)
}

test('git finds the one change, and no other', (t) => {
  const headers = {
    core: 'core',
    alias: 'alias',
    'remote.origin': 'remote "origin"',
    'remote.v1.0': 'remote "v1.0"',
  }
  const values = [
    ' 1',
    ' two words',
    ' x ; note',
    ' "quoted; text"',
    ' !"one; two"',
    ' one \\\n\t\ttwo',
    ' one \\\nb = 2',
    ' a#b',
    '',
  ]
  return judged(t, editsOf(headers, values, ['\t', '\t', ''], true), (files, cwd) =>
    files.map((file) => {
      const listed = execFileSync('git', ['config', '--file', file, '--list', '-z'], {
        cwd,
        env: { PATH: process.env.PATH },
        encoding: 'utf8',
      })
      const all = {}
      for (const [, name, value] of listed.matchAll(/([^\n\0]+)\n([^\0]*)\0/g)) (all[name] ??= []).push(value)
      return all
    }),
  )
})

const CONFIGPARSER = `import configparser, json, sys
def read(file):
    parser = configparser.RawConfigParser()
    parser.read(file)
    return {f'{name}.{key}': [value] for name in parser.sections() for key, value in parser[name].items()}
print(json.dumps([read(file) for file in sys.argv[1:]]))`

test("Python's configparser finds the one change, and no other", (t) => {
  const headers = { options: 'options', 'tool.x': 'tool.x', 'profile work': 'profile work', '*.md': '*.md' }
  const values = [
    ' 1',
    ' two words',
    '',
    '\n    one\n    two>=1',
    '\n  a = 1\n  b = 2',
    ' one\n\ttwo',
    ' A=1\n    b=2',
    '\n    one\n\n    # note\n    two',
    ' /#top',
  ]
  return judged(t, editsOf(headers, values, [''], false), (files, cwd) =>
    JSON.parse(execFileSync('python3', ['-c', CONFIGPARSER, ...files], { cwd, encoding: 'utf8' })),
  )
})
