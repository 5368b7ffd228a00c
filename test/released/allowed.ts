// Every way in which today's answer may differ from a release's. docs/install.md lists the same for users.
import { isDeepStrictEqual as isSame } from 'node:util'
import { KEYS } from './keys'
import { derived } from './schemas'

const first = (covers) => (found) => found.release === '4ca909a' && covers(found)
const second = (covers) => (found) => found.release === '731be7a' && covers(found)

const hasText = ({ inputs = [] }, pattern) => inputs.some(({ text }) => pattern.test(text))
const isMounted = ({ inputs = [] }) => inputs.some(({ route }) => route === '_FILE')
const isBad = ({ key, inputs }) => KEYS[key]?.bad?.includes(inputs[0]?.text)
const isContainer = ({ key }) => typeof KEYS[key]?.fallback === 'object'
const hidesKeys = ({ library, form }) => library === 'zod 3' && form === 'preprocess'
const isDeclared = ({ hasDefault, part, scene }) => hasDefault || (part && scene.library && !hidesKeys(scene))

/** Today's value is the one that the highest input spells. */
function isAsWritten({ is, key, name, inputs, now }) {
  if (is !== 'changed' || !inputs?.[0] || isContainer({ key })) return false
  const { text } = inputs[0]
  const asType = { number: Number(text), boolean: /^(true|yes|1)$/.test(text), string: text }
  return isSame(now, derived({ [key]: asType[typeof KEYS[key].fallback] })[name])
}

export const ALLOWED = [
  // Plainly wrong results.
  {
    reason: "A good value was not read as written: a fallback made 7 of '8081', and a coercion true of 'off'",
    covers: (found) =>
      (!['plain', 'preprocess'].includes(found.part) || found.name === 'verifyTls') && isAsWritten(found),
  },
  {
    reason: "A function for one value's text got a converted one: `text === 'true'` was never true",
    covers: (found) =>
      found.part === 'preprocess' &&
      (isAsWritten(found) || (found.release === '4ca909a' && found.now === 30_000)),
  },
  {
    reason: 'A pattern such as *.{js,ts} was cut in two',
    covers: first((found) => found.is === 'changed' && hasText(found, /\{js/)),
  },
  {
    reason: 'A long id lost its last digits, though the schema takes text',
    covers: first((found) => found.now === '9223372036854775807'),
  },
  {
    reason: "A key that only valibot or zod 3 declares was lost, as from --log-level or under prefix: ''",
    covers: (found) =>
      !found.hasDefault &&
      found.part &&
      found.scene.library &&
      found.scene.library !== 'zod' &&
      needsKnownKey(found),
  },
  {
    reason: "unknownKeys: 'error' let a key pass that a schema without JSON Schema strips",
    covers: first(
      ({ code, hasDefault, part, scene }) =>
        code === 'RCASCADE_UNKNOWN_KEY' && scene.refusesUnknownKeys && scene.library && !hasDefault && !part,
    ),
  },

  // What the second release broke has the first one's answer again.
  {
    reason: 'A preprocess on an object got text for its keys: port + 1 gave 801',
    covers: second(
      ({ is, scene }) => is === 'changed' && scene.form === 'preprocess' && scene.library === 'zod',
    ),
  },
  {
    reason: 'A default lost its type beside a schema that does not name its key',
    covers: second(
      ({ is, hasDefault, part, scene }) => is === 'changed' && hasDefault && !part && scene.library,
    ),
  },
  {
    reason: "Bad text was taken: a coercion made true of 'n', and 0 of nothing",
    covers: second((found) => found.is === 'refused' && isBad(found)),
  },
  {
    reason: 'NAME_FILE gave its path to an object, a list, or a key that only the schema shows',
    covers: second((found) => isMounted(found) && (isContainer(found) || (found.part && !found.hasDefault))),
  },
  {
    reason: 'A URL with a port and the address after it were one item',
    covers: second((found) => found.is === 'changed' && hasText(found, /:8080,/)),
  },

  // The releases disagree, and the second one's answer stays.
  {
    reason: 'NAME_FILE for a key that nothing declares is a path: SHOP_LOG_FILE names no file to read',
    covers: first((found) => isMounted(found) && !isDeclared(found) && found.key !== 'password'),
  },
  {
    reason: '1 under `boolean | number` is a number',
    covers: first(({ key, before, now }) => key === 'workers' && before === true && now === 1),
  },
  {
    reason: "A subfolder of secrets sets keys, and so does prefix: '' inside an object that takes any",
    covers: first(
      ({ is, name, before, section, scene }) =>
        is === 'changed' && before === undefined && (name === 'proxy' || (section && scene.hasNoPrefix)),
    ),
  },
]

/** Without a prefix, a key that has a value is not read, so only the first release's lack of a JSON Schema counts. */
function needsKnownKey({ release, key, inputs, scene }) {
  const isRespelled = /[A-Z]/.test(key) && inputs.some(({ route }) => ['flag', 'secret'].includes(route))
  return isRespelled || (scene.hasNoPrefix && release === '4ca909a')
}
