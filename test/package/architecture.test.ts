import test from 'ava'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, normalize } from 'node:path'
import { checkout } from '../helpers/sandbox'

/** What each part of lib/ may import, besides itself. docs/architecture.md shows the same. */
const MAY_IMPORT = {
  core: [],
  keys: ['core'],
  formats: ['core'],
  files: ['core', 'formats'],
  rc: ['core', 'formats', 'files'],
  utils: ['rc'],
  schema: ['core'],
  context: ['core'],
  sources: ['core', 'keys', 'formats', 'files', 'context'],
  engine: ['core', 'keys', 'formats', 'schema', 'context', 'sources', 'result'],
  result: ['core', 'keys', 'schema', 'engine'],
  node: ['core', 'keys', 'formats', 'context', 'sources', 'engine', 'result'],
  load: ['core', 'formats', 'context', 'sources', 'engine', 'result', 'node'],
  presets: ['load'],
  addons: ['load', 'core', 'files'],
  browser: ['core', 'context', 'sources', 'engine', 'result', 'node', 'presets'],
  cli: ['core', 'keys', 'formats', 'files', 'rc', 'context', 'load', 'presets', '..'],
}

test('imports run one way', (t) => {
  const partOf = (path) => path.split('/')[0].replace(/\.ts$/, '')
  const imports = readdirSync(join(checkout, 'lib'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [
        ...readFileSync(join(checkout, 'lib', file), 'utf8').matchAll(
          /(?:from |require\(|import\()'(\.[^']*)'/g,
        ),
      ].map(([, path]) => ({
        file,
        target: partOf(normalize(join(dirname(file), path))),
      })),
    )
  t.true(imports.length > 100)
  t.deepEqual(
    imports.filter(
      ({ file, target }) => target !== partOf(file) && !MAY_IMPORT[partOf(file)].includes(target),
    ),
    [],
  )
})
