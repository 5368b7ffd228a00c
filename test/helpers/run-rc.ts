import { join } from 'node:path'
import { checkout, outputOf, runNode } from './sandbox'

const PACKAGES = { rcascade: checkout, rc: join(checkout, 'node_modules', 'rc') }

/** Evaluates `expression` in a fresh process that has `rc` and `utils`. Gives its result or error, and its warnings. */
export function runRc(scene, expression = `rc('zapp')`, { from = 'rcascade', before = '', ...options } = {}) {
  const script = `
    const require_ = require('module').createRequire(${JSON.stringify(join(checkout, 'package.json'))})
    const warnings = [], outcome = { warnings }
    process.on('warning', ({ code, message }) => warnings.push({ code, message }))
    ${before}
    const rc = require(${JSON.stringify(PACKAGES[from])}), utils = require_('${from}/lib/utils')
    try { outcome.result = ${expression} } catch (error) { outcome.error = { name: error.name, message: error.message } }
    setImmediate(() => console.log(JSON.stringify(outcome)))`
  scene.write({ 'script.cjs': script })
  const run = runNode(scene, [scene.path('script.cjs'), ...scene.args], options)
  return { ...outputOf(run), stderr: run.stderr }
}

/** The settings, without the keys that rc adds. */
export function settings({ result, error }) {
  if (error) throw new Error(error.message)
  return Object.fromEntries(
    Object.entries(result).filter(([key]) => !['_', 'config', 'configs'].includes(key)),
  )
}

/** Runs `work` with this process moved into the scene. Only for serial tests. */
export function insideScene(scene, work) {
  const { env, argv } = process
  const cwd = process.cwd()
  Object.assign(process, { env: { HOME: scene.home, ...scene.env }, argv: ['node', 'tool', ...scene.args] })
  process.chdir(scene.cwd)
  try {
    return work()
  } finally {
    Object.assign(process, { env, argv })
    process.chdir(cwd)
  }
}
