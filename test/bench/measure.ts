import { cpSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { checkout, linkPackages, outputOf, runNode, sandbox } from '../helpers/sandbox'
import { RELEASES } from '../released/releases'

const LAST_RELEASE = RELEASES.at(-1)

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 61)

/** config 5 needs a Node that can require an ES module. */
export const CONFIG = process.features.require_module ? 'config' : 'config-3'

process.setMaxListeners(0)

const UNRELATED_VARIABLES = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`UNRELATED_VARIABLE_${index}`, `value number ${index}`]),
)

/** A scene whose working folder is four below `project`. */
export function benchScene({ files, env = {}, packages = [] }) {
  const atExit = { teardown: () => undefined }
  const scene = sandbox(atExit, {
    files: { 'project/a/b/c/d/': '', ...files },
    env: { ...UNRELATED_VARIABLES, ...env },
  })
  process.on('exit', () => rmSync(scene.root, { recursive: true }))
  scene.cwd = scene.path('project/a/b/c/d')
  linkPackages(scene.root, 'rcascade', ...packages)
  cpSync(join(checkout, 'dist/stand-in'), scene.path('node_modules/rcascade-rc'), { recursive: true })
  symlinkSync(LAST_RELEASE.folder, scene.path('node_modules/released'))
  return scene
}

/** A script that times `work`, and fails unless `check` holds for its `result`. */
export function timed({ before = '', work, check, times = 1, warmUp = 0 }) {
  const repeat = (count) => (count === 1 ? work : `for (let i = 0; i < ${count}; i++) { ${work} }`)
  return `let result; ${before}
    ${repeat(warmUp)}
    globalThis.gc?.()
    const heap = process.memoryUsage().heapUsed, start = process.hrtime.bigint()
    ${repeat(times)}
    const ms = Number(process.hrtime.bigint() - start) / 1e6 / ${times}
    const bytes = process.memoryUsage().heapUsed - heap
    if (!(${check})) throw new Error('wrong result')
    console.log(JSON.stringify({ ms, bytes }))`
}

/** Runs each script in a fresh process, taking turns, and gives each one's median. The last release runs ours too. */
export function race(scene, given, { rounds = ROUNDS, extension = 'cjs', figure = 'ms', flags = [] } = {}) {
  const released = given.rcascade?.replace(/(?<=(?:require|import)\(')rcascade/g, 'released')
  const scripts = { ...given, ...(released && { release: released }) }
  const names = Object.keys(scripts)
  const samples = names.map(() => [])
  names.forEach((name, index) => scene.write({ [`script-${index}.${extension}`]: scripts[name] }))
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length
      samples[index].push(
        outputOf(runNode(scene, [...flags, scene.path(`script-${index}.${extension}`)]))[figure],
      )
    }
  }
  return Object.fromEntries(
    names.map((name, index) => [name, samples[index].sort((a, b) => a - b)[rounds >> 1]]),
  )
}

const milliseconds = (value) => `${value.toPrecision(3)} ms`
const verdict = (ratio, target) =>
  target ? ` (at most ${target}: ${ratio <= target ? 'met' : 'MISSED'})` : ''

/** `targets` maps a peer to the share of its time that `ours` may take; undefined for no target. */
export function report(title, medians, own, ours = 'rcascade') {
  const targets = { release: 1.1, ...own }
  console.log(`\n${title}`)
  for (const [name, value] of Object.entries(medians)) {
    const ratio = medians[ours] / value
    const comparison = name in targets ? `  ratio ${ratio.toFixed(2)}${verdict(ratio, targets[name])}` : ''
    console.log(`  ${name.padEnd(12)} ${milliseconds(value).padStart(10)}${comparison}`)
  }
}

/** `caseOf(size)` gives a scene and the options of `timed`. */
export function reportGrowth(title, size, caseOf) {
  const [small, large] = [size, size * 10].map((count) => {
    const { scene, ...job } = caseOf(count)
    const { ms } = race(scene, { ms: timed({ ...job, warmUp: 3, times: 5 }) }, { rounds: 5 })
    // With a young generation this large nothing is collected, so the heap's growth is all that was allocated.
    const flags = ['--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024']
    const { bytes } = race(
      scene,
      { bytes: timed({ ...job, warmUp: 1 }) },
      { rounds: 1, figure: 'bytes', flags },
    )
    if (bytes <= 0) throw new Error(`${title}: the heap was collected during the call`)
    return { ms, bytes }
  })
  console.log(`\n${title}, ${size} and ten times as many`)
  const units = {
    ms: ['time', milliseconds],
    bytes: ['memory', (value) => `${(value / 1e6).toPrecision(3)} MB`],
  }
  for (const [figure, [label, show]] of Object.entries(units)) {
    const growth = large[figure] / small[figure]
    const figures = `${show(small[figure])} to ${show(large[figure])}`
    console.log(`  ${label.padEnd(12)} ${figures}  ${growth.toFixed(1)} times${verdict(growth, 12)}`)
  }
}
