import { existsSync, readFileSync } from 'node:fs'
import { ConfigError, load } from 'rcascade/load'
import { set, unset } from 'rcascade/manage'
import { shortened } from './load'
import { sandbox } from './sandbox'

/** A sandbox in which the settings of the app `shop` are written and read. */
export function writingScene(t, { files, env, args, ...shared } = {}) {
  const scene = sandbox(t, { files, env, args })
  const warnings = []
  const options = { ...scene, ...shared, onWarning: ({ message }) => warnings.push(shortened(message)) }
  return {
    scene,
    warnings,
    set: (key, value, more) => set('shop', key, value, { ...options, ...more }),
    unset: (key, more) => unset('shop', key, { ...options, ...more }),
    text: (name) => (existsSync(scene.path(name)) ? readFileSync(scene.path(name), 'utf8') : undefined),
    values: (more) => load('shop', { ...options, onWarning: () => undefined, ...more }).values,
    refusal: async (writing) =>
      shortened((await t.throwsAsync(writing, { instanceOf: ConfigError })).message),
  }
}
