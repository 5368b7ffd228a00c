import { readFileSync } from 'node:fs'
import { BUNDLERS } from '../helpers/bundlers'
import { browserTest, outcomeOfPage } from '../helpers/chromium'
import { install } from '../helpers/packed'
import { sandbox } from '../helpers/sandbox'

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  browserTest(`in Chromium, rc() bundled by ${name} returns its defaults`, async (t) => {
    const scene = sandbox(t, {
      files: {
        'app.mjs': `import rc from 'rcascade'; const defaults = { port: 1 }; window.outcome = [rc('zapp', defaults) === defaults, defaults]`,
        'out/index.html': '<script src="app.js"></script>',
      },
    })
    install(t, scene.root)
    await bundle(scene.path('app.mjs'), scene.path('out/app.js'), 'browser')
    t.deepEqual(await outcomeOfPage(scene.path('out/index.html')), [true, { port: 1 }])
    t.notRegex(readFileSync(scene.path('out/app.js'), 'utf8'), /process|node:/)
  })
}
