import { ConfigError, load } from 'rcascade/load'
import { sandbox } from './sandbox'

let loading = load

/** Makes all helpers here use another build's `load`. */
export const loadWith = (other) => void (loading = other)

/** Loads the app `shop` in a new sandbox. `setup` holds the sandbox's files beside the options. */
export function loadIn(t, { files, env, args, ...options } = {}) {
  return loading('shop', { ...sandbox(t, { files, env, args }), onWarning: () => undefined, ...options })
}

export const valuesIn = (t, setup) => loadIn(t, setup).values

/** Without the sandbox's root, which differs from run to run. */
export const shortened = (text) => text.replace(/\/[^\s"]*\/rcascade-\w{6}\//g, '')

export function problemsIn(t, setup) {
  const { problems } = t.throws(() => loadIn(t, setup), { name: ConfigError.name })
  return problems.map(({ message }) => shortened(message))
}

export const warningsIn = (t, setup) => loadIn(t, setup).warnings.map(({ message }) => shortened(message))

export const placeOf = ({ origin }) => shortened([origin.name, origin.line].filter(Boolean).join(':'))

/** The winner's place, then the losers'. */
export function placesOf(config, path) {
  const explanation = config.explain(path)
  return [explanation, ...explanation.overridden].map(placeOf)
}
