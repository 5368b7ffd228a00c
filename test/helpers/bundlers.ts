import { build } from 'esbuild'
import { basename, dirname } from 'node:path'
import { promisify } from 'node:util'
import webpack from 'webpack'

export const BUNDLERS = {
  async esbuild(entry, outfile, platform) {
    const format = outfile.endsWith('.mjs') ? 'esm' : undefined
    await build({ entryPoints: [entry], outfile, platform, format, bundle: true, logLevel: 'silent' })
  },
  async webpack(entry, outfile, platform) {
    const stats = await promisify(webpack)({
      mode: 'production',
      entry,
      target: platform === 'node' ? 'node' : 'web',
      output: { path: dirname(outfile), filename: basename(outfile) },
      optimization: { minimize: false },
    })
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'))
  },
}
