import { isDeepStrictEqual as isSame } from 'node:util'
import { KEYS } from './keys'
import { optionsOf } from './scenes'

export function outcomeOf(build, scene, machine) {
  const entry = build.entry('/load')
  try {
    const { values, configs, warnings } = entry.load('shop', {
      ...machine,
      ...optionsOf(scene, entry),
      onWarning: () => undefined,
    })
    return { values: values.moved ?? values, configs, problems: warnings }
  } catch (error) {
    if (!(error instanceof entry.ConfigError)) throw error
    return { problems: error.problems }
  }
}

const DERIVED_FROM = { verifyTls: 'insecure', nextPort: 'port' }

/** The scene's key that a dotted path is about, with the name that the path has for it. */
function keyAt(path = '', { keys }) {
  const [name] = path.replace(/^db\./, '').split('.')
  const folded = (key) => key.replace(/File$|[-_]/g, '').toLowerCase()
  return { name, ...keys.find(({ key }) => folded(key) === folded(DERIVED_FROM[name] ?? name)) }
}

function flat({ db = {}, ...top }) {
  return { ...top, ...db }
}

/** Each way in which the later outcome breaks what the earlier one promised, key by key. */
export function breaksOf(scene, earlier, later) {
  if (earlier.values && !later.values) {
    const refusals = later.problems.map(({ path, code }) => ({ is: 'refused', code, ...keyAt(path, scene) }))
    // An error lists the warnings too.
    const errors = refusals.filter(({ key, code }) => key && !/INEXACT|IGNORED/.test(code))
    const sure = errors.filter(({ code }) => code !== 'RCASCADE_UNKNOWN_KEY')
    return [sure, errors, refusals].find(({ length }) => length > 0)
  }
  if (!later.values) return []

  if (!earlier.values) {
    const mentioned = later.problems.map(({ path }) => keyAt(path, scene).key)
    return earlier.problems
      .filter(({ code }) => code !== 'RCASCADE_UNKNOWN_KEY')
      .map(({ path }) => ({ is: 'taken silently', ...keyAt(path, scene) }))
      .filter(({ key, inputs }) => KEYS[key]?.bad?.includes(inputs[0]?.text) && !mentioned.includes(key))
      .filter(({ key }) => key in flat(later.values))
  }

  const [before, now] = [flat(earlier.values), flat(later.values)]
  const changed = Object.keys({ ...before, ...now })
    .filter((name) => !isSame(before[name], now[name]))
    .map((name) => ({ is: 'changed', before: before[name], now: now[name], ...keyAt(name, scene) }))
  const isListed = earlier.configs.every((file) => later.configs.includes(file))
  return changed.length > 0 || isListed ? changed : [{ is: 'no longer in configs' }]
}
