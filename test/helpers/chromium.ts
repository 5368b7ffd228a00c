import test from 'ava'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'

const executablePath =
  process.env.CHROMIUM_PATH ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path))

/** Skipped without a browser, unless REQUIRE_BROWSER is set: then it fails. */
export const browserTest = executablePath || process.env.REQUIRE_BROWSER ? test.serial : test.skip

/** Opens a page in Chromium for `work`. An uncaught error in the page fails it. */
export async function withPage(url, work) {
  if (!executablePath) throw new Error('Chromium is not on PATH; set CHROMIUM_PATH')
  const browser = await require('playwright-core').chromium.launch({ executablePath })
  try {
    const page = await browser.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(url)
    if (errors.length > 0) throw errors[0]
    return await work(page)
  } finally {
    await browser.close()
  }
}

/** What the scripts of a page leave in `window.outcome`. */
export function outcomeOfPage(file) {
  return withPage(pathToFileURL(file).href, (page) => page.evaluate('window.outcome'))
}
