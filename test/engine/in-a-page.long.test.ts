// The engine's tests once more, against the build for pages.
import { buildSync } from 'esbuild'
import { fromArgs, fromConfigFlag, fromEnv, fromRcFiles, load } from 'rcascade/load'
import { runInThisContext } from 'node:vm'
import { loadWith } from '../helpers/load'
import { checkout } from '../helpers/sandbox'

const { outputFiles } = buildSync({
  stdin: { contents: `export * from 'rcascade/load'`, resolveDir: checkout },
  bundle: true,
  write: false,
  globalName: 'page',
})
const page = runInThisContext(`(() => { ${outputFiles[0].text}; return page })()`)

/** A page has no files and no process, so Node's sources find for it. Matching and all after it is the page's own. */
function loadInPage(
  name,
  { sources = [fromArgs(), fromEnv(), fromConfigFlag(), fromRcFiles()], ...options },
) {
  let inNode
  const { cwd, home, etc, env, args, formats, interpolate } = options
  load(name, {
    cwd,
    home,
    etc,
    env,
    args,
    formats,
    interpolate,
    sources: [{ name: 'spy', read: (context) => ((inNode = context), []) }],
  })
  const lend = (context) =>
    Object.assign(context, { cwd, home, etc, args, files: inNode.files, readFile: inNode.readFile })
  return page.load(name, {
    ...options,
    sources: [{ name: 'node', prepare: lend, read: () => [] }, ...sources],
  })
}

loadWith(loadInPage)
require('./bad-text.test')
require('./last-word.test')
require('./lost-settings.test')
require('./runs.long.test')
require('./shown-keys.test')
require('./validation.test')
require('../declarations/fields.test')
require('../declarations/sections.test')
require('../keys/conversion.test')
require('../keys/exact-values.test')
require('../result/masks.test')
