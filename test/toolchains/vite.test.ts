import { createRequire } from 'node:module'
import { browserTest, withPage } from '../helpers/chromium'
import { install } from '../helpers/packed'
import { sandbox } from '../helpers/sandbox'
import { tool } from './subjects'

for (const [version, vite] of Object.entries({ 7: tool('vite-7/dist/node/index.js'), 8: 'vite' })) {
  browserTest(
    `Vite ${version}'s dev server has the exposed values under another name, also in a dependency`,
    async (t) => {
      const scene = sandbox(t, {
        files: {
          'project/.zapprc': 'a = first',
          'project/index.html': '<script type="module" src="/app.mjs"></script>',
          'project/app.mjs': `import { load } from 'rc/load'; import rc from 'rc'; import { a } from 'dependent'
          window.outcome = [load('zapp').values.a, a, rc('zapp', 'defaults')].join()`,
        },
      })
      install(t, scene.cwd, 'rc')
      scene.write({
        'project/node_modules/dependent/package.json': { name: 'dependent', type: 'module' },
        'project/node_modules/dependent/index.js': `import { load } from 'rc/load'; export const { a } = load('zapp').values`,
      })
      const { vitePlugin } = createRequire(scene.path('project/'))('rc/bundler')
      const { createServer } = await import(vite)
      const server = await createServer({
        ...{ root: scene.cwd, configFile: false, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } },
        plugins: [vitePlugin({ name: 'zapp', expose: ['a'], options: { ...scene } })],
      })
      t.teardown(() => server.close())
      await withPage((await server.listen()).resolvedUrls.local[0], async (page) => {
        await page.waitForFunction(`window.outcome === 'first,first,defaults'`)
        scene.write({ 'project/.zapprc': 'a = second' })
        await page.waitForFunction(`window.outcome?.startsWith('second')`)
        t.is(await page.evaluate('outcome'), 'second,second,defaults')
      })
    },
  )
}
