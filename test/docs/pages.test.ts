import test from 'ava'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PAGES, textOf } from '../helpers/manual'
import { checkout } from '../helpers/sandbox'

const proseOf = (page) => textOf(page).replace(/^```[^]*?^```$/gm, '')

/** As GitHub names them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }))

for (const page of PAGES) {
  test(`${page} links only to files and headings that exist`, (t) => {
    const leadsSomewhere = ({ target, anchor }) =>
      existsSync(join(checkout, target)) && (!anchor || anchorsOf(target).includes(anchor))
    t.deepEqual(
      linksOf(page).filter((link) => !leadsSomewhere(link)),
      [],
    )
  })
}

test('the README links to every page', (t) => {
  const linked = linksOf('README.md').map(({ target }) => target)
  t.deepEqual(
    PAGES.filter((page) => !linked.includes(page)),
    ['README.md'],
  )
})

test('the manual has fewer than 22,000 words', (t) => {
  const words = PAGES.map(textOf).join('\n').match(/\S+/g).length
  t.true(words < 22_000, `${words} words`)
})
