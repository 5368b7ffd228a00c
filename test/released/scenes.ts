// Seeded, ordinary programs: what they declare, and what their users give them.
import fc from 'fast-check'
import { documentOf, FORMATS } from './documents'
import { KEYS } from './keys'
import { FORMS, LIBRARIES, schemaOf } from './schemas'

/** The highest first. */
const ROUTES = ['flag', 'variable', '_FILE', '.env', 'secret', 'file']

const oneIn = (count) => fc.nat(count - 1).map((number) => number === count - 1)

function keyNamed(key) {
  const { texts, bad = [], parts } = KEYS[key]
  const input = fc.record({
    route: fc.constantFrom(...ROUTES, 'file', 'file'),
    text: fc.constantFrom(...texts, ...texts, ...texts, ...bad),
    quoted: oneIn(3),
  })
  return fc.record({
    key: fc.constant(key),
    section: oneIn(4),
    hasDefault: fc.boolean(),
    // Without a part, the schema does not name the key.
    part: fc.option(fc.constantFrom(...Object.keys(parts)), { nil: undefined, freq: 5 }),
    inputs: fc
      .uniqueArray(input, { maxLength: 2, selector: ({ route }) => route.replace('_FILE', 'variable') })
      .map((inputs) => inputs.sort((one, other) => ROUTES.indexOf(one.route) - ROUTES.indexOf(other.route))),
  })
}

const SCENE = fc.record({
  library: fc.constantFrom(undefined, undefined, ...Object.keys(LIBRARIES)),
  form: fc.constantFrom(...FORMS),
  keys: fc
    .shuffledSubarray(Object.keys(KEYS), { minLength: 1, maxLength: 4 })
    .chain((keys) => fc.tuple(...keys.map(keyNamed))),
  format: fc.constantFrom(...FORMATS),
  hasNoPrefix: oneIn(5),
  refusesUnknownKeys: oneIn(5),
  appends: oneIn(6),
  hasSubfolder: oneIn(8),
})

export const scenesOf = (seed, numRuns) => fc.sample(SCENE, { seed, numRuns, unbiased: true })

const wordsOf = (key, gap) => key.replace(/[A-Z]/g, `${gap}$&`)

function inputsOf({ keys }, route) {
  return keys.flatMap(({ inputs, key, section }) =>
    inputs.filter((input) => input.route === route).map((input) => ({ ...input, key, section })),
  )
}

/** The files, variables and flags, for `sandbox`. */
export function machineOf(scene) {
  const nameOf = ({ key, section }) => `${section ? 'db__' : ''}${wordsOf(key, '_')}`
  const variableOf = (input) => `${scene.hasNoPrefix ? '' : 'shop_'}${nameOf(input)}`.toUpperCase()
  const each = (route, entryOf) => inputsOf(scene, route).map(entryOf)
  const lines = each('.env', (input) => `${variableOf(input)}='${input.text}'\n`)
  return {
    files: Object.fromEntries([
      [`project/shop.${scene.format}`, documentOf(scene.format, inputsOf(scene, 'file'))],
      // Other programs share the file.
      ['project/.env', `PORTS=1,2\nEDITOR=vi\n${lines.join('')}`],
      [`project/secrets/${scene.hasSubfolder ? 'proxy/cert' : ''}`, 'not ours'],
      ...each('secret', (input) => [`project/secrets/${nameOf(input).toLowerCase()}`, `${input.text}\n`]),
      ...each('_FILE', (input) => [`project/${input.key}.txt`, `${input.text}\n`]),
    ]),
    env: Object.fromEntries([
      ...each('variable', (input) => [variableOf(input), input.text]),
      ...each('_FILE', (input) => [`${variableOf(input)}_FILE`, `${input.key}.txt`]),
    ]),
    args: each(
      'flag',
      ({ key, section, text }) => `--${section ? 'db.' : ''}${wordsOf(key, '-').toLowerCase()}=${text}`,
    ),
  }
}

/** `library` is the entry `rcascade/load` of some build. */
export function optionsOf(scene, { fromArgs, fromDotenv, fromEnv, fromFile, fromSecretsDir }) {
  const defaults = {}
  for (const { key, section } of scene.keys.filter(({ hasDefault }) => hasDefault))
    (section ? (defaults.db ??= {}) : defaults)[key] = KEYS[key].fallback
  const variables = scene.hasNoPrefix ? { prefix: '' } : {}
  return {
    defaults,
    schema: scene.library && schemaOf(scene),
    sources: [
      fromArgs(),
      fromEnv(variables),
      fromDotenv('.env', variables),
      fromSecretsDir('secrets'),
      fromFile(`shop.${scene.format}`),
    ],
    unknownKeys: scene.refusesUnknownKeys ? 'error' : 'suggest',
    arrays: scene.appends ? 'append' : 'replace',
  }
}
