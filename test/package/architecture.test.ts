import test from 'ava'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, normalize } from 'node:path'
import { checkout } from '../helpers/sandbox'

/** What each part of lib/ may import, besides itself. docs/architecture.md shows the same. */
const MAY_IMPORT = {
  core: [],
  schema: ['core'],
  keys: ['core', 'schema'],
  formats: ['core'],
  files: ['core', 'formats'],
  rc: ['core', 'formats', 'files'],
  utils: ['rc'],
  context: ['core', 'keys', 'formats'],
  names: ['core', 'keys', 'context'],
  sources: ['core', 'keys', 'formats', 'files', 'context', 'names'],
  result: ['core', 'schema', 'keys'],
  engine: ['core', 'schema', 'keys', 'formats', 'context', 'names', 'result'],
  node: ['core', 'formats', 'files', 'context', 'sources', 'result', 'engine'],
  load: ['core', 'formats', 'context', 'result', 'engine', 'node'],
  presets: ['load', 'core', 'files'],
  addons: ['load', 'core', 'files', 'result', 'engine', 'node'],
  browser: ['core', 'context', 'sources', 'result', 'engine', 'node', 'presets'],
  settings: [
    'core',
    'schema',
    'keys',
    'formats',
    'files',
    'rc',
    'context',
    'names',
    'result',
    'engine',
    'node',
    'load',
  ],
  cli: [
    'core',
    'schema',
    'keys',
    'formats',
    'files',
    'rc',
    'context',
    'engine',
    'node',
    'load',
    'presets',
    'settings',
    '..',
  ],
  manage: ['engine', 'settings', 'cli'],
}

/** Each file of lib/, and what it imports, types included. */
const IMPORTS = new Map(
  readdirSync(join(checkout, 'lib'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const text = readFileSync(join(checkout, 'lib', file), 'utf8')
      const paths = [...text.matchAll(/(?:from |require\(|import\()'(\.[^']*)'/g)]
      return [file, paths.map(([, path]) => `${normalize(join(dirname(file), path))}.ts`)]
    }),
)
const pairs = [...IMPORTS].flatMap(([file, targets]) => targets.map((target) => [file, target]))

test('imports run one way', (t) => {
  const partOf = (path) => path.split('/')[0].replace(/\.ts$/, '')
  t.true(pairs.length > 100)
  t.deepEqual(
    pairs.filter(([file, target]) => ![partOf(file), ...MAY_IMPORT[partOf(file)]].includes(partOf(target))),
    [],
  )
})

function circlesIn(imports) {
  const circles = []
  const done = new Set()
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '))
    else if (!done.has(file)) for (const target of imports.get(file) ?? []) visit(target, [...trail, file])
    done.add(file)
  }
  for (const file of imports.keys()) visit(file, [])
  return circles
}

test('no import runs in a circle', (t) => {
  t.deepEqual(circlesIn(IMPORTS), [])
  t.deepEqual(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] }))), ['b -> c -> b'])
})

test('no source imports from another folder of sources', (t) => {
  const isSource = (file) => file.startsWith('sources/')
  const folderOf = (file) => file.split('/')[1]
  t.deepEqual(
    pairs.filter(
      ([file, target]) => isSource(file) && isSource(target) && folderOf(file) !== folderOf(target),
    ),
    [],
  )
})

test('names are matched in one place', (t) => {
  const callers = [...IMPORTS.keys()].filter((file) =>
    /\bmatchPath\(/.test(readFileSync(join(checkout, 'lib', file), 'utf8')),
  )
  t.deepEqual(callers.sort(), ['keys/match.ts', 'names/key.ts'])
})
