import test from 'ava'
import fc from 'fast-check'
import { parse } from 'jsonc-parser'
import utils from 'rcascade/lib/utils'

const PIECES = [
  '{',
  '}',
  '[',
  ']',
  ':',
  ',',
  '"a"',
  '"',
  '\\',
  '"\\u12"',
  '1',
  '-2.5e3',
  'true',
  'x',
  '\n',
  '// c\n',
  '/* c */',
]

test('broken JSON is refused at the place where jsonc-parser first objects', (t) => {
  let compared = 0
  const valid = fc.json({ maxDepth: 3, stringUnit: 'grapheme-ascii' }).map((json) => `{"k":\n${json}}`)
  const property = fc.property(valid, fc.nat(), fc.constantFrom(...PIECES), (json, at, piece) => {
    const gaps = [...json.matchAll(/(?<=[{}[\],:])/g)].map(({ index }) => index)
    const gap = gaps[at % gaps.length]
    const text = `${json.slice(0, gap)} ${piece} ${json.slice(gap)}`
    const errors = []
    parse(text, errors, { allowTrailingComma: true })
    // Stripping takes the comma of `[,]` for a trailing one.
    // jsonc-parser takes `7x` for a number and a word, where we name the whole.
    if (
      errors.length === 0 ||
      /\d[^\s,\]}]/.test(text.substr(errors[0].offset - 1, 2)) ||
      /[[{] , [\]}]/.test(text)
    )
      return
    const lines = text.slice(0, errors[0].offset).split('\n')
    compared++
    const place = `<text>:${lines.length}:${lines.at(-1).length + 1}`
    return t.is(t.throws(() => utils.parse(text)).message.split(': ')[0], place, text)
  })
  fc.assert(property, { seed: 2468, numRuns: 3000 })
  t.true(compared > 1500)
})
