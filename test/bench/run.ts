// `npm run bench` runs every part; `npm run bench -- rc` runs one.
import { cpus } from 'node:os'
import { LOAD_CASES } from './load'
import { benchmarkPresets } from './presets'
import { benchmarkRc } from './rc'

const PARTS = { rc: benchmarkRc, ...LOAD_CASES, presets: benchmarkPresets }

console.log(
  `Node ${process.versions.node}, ${process.platform}, ${cpus().length} cores of ${cpus()[0].model}`,
)
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) PARTS[name]()
