import test from 'ava'
import { cpSync, symlinkSync } from 'node:fs'
import { outputOf } from '../helpers/sandbox'
import { RCS, subjectScenes, tool } from './subjects'

const sceneOf = subjectScenes(test)

for (const subject of RCS) {
  test(`${subject}: with ~/.npmrc as the user's config, semantic-release takes the project's registry`, (t) => {
    const scene = sceneOf(t, subject, {
      'home/.npmrc': 'registry=https://home.example/',
      'project/.npmrc': 'registry=https://project.example/',
      // Under npm's real name, this machine's own files must stay unread. Windows has no /etc.
      'project/main.mjs': `Object.defineProperty(process, 'platform', { value: 'win32' })
        const { default: getRegistry } = await import('./get-registry.mjs')
        const env = { NPM_CONFIG_USERCONFIG: process.env.USERPROFILE + '/.npmrc' }
        console.log(JSON.stringify(getRegistry({ name: 'a' }, { cwd: process.cwd(), env })))`,
    })
    scene.env.USERPROFILE = scene.home
    // A copy finds the rc beside it.
    cpSync(tool('@semantic-release/npm/lib/get-registry.js'), scene.path('project/get-registry.mjs'))
    symlinkSync(tool('registry-auth-token'), scene.path('project/node_modules/registry-auth-token'))
    t.is(outputOf(scene.run(process.execPath, ['main.mjs'])), 'https://project.example/')
  })
}
