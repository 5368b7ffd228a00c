import test from 'ava'
import { join } from 'node:path'
import { PAGES, PAGES_WITH_TOOLS, testExamples } from '../helpers/manual'
import { checkout, runNode, sandbox } from '../helpers/sandbox'

testExamples(PAGES.filter((page) => !PAGES_WITH_TOOLS.includes(page)))

test('the demo merges its files, a variable and a flag', (t) => {
  const { stdout } = runNode(sandbox(t), [join(checkout, 'docs/examples/demo/run.js'), '--port', '1'])
  t.regex(
    stdout,
    /port: 1,\s+db: { ssl: false, user: 'from-a-variable', host: 'db.example' },\s+editor: 'vim'/,
  )
})
