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

/** Opens a page in Chromium, and gives what its scripts left in `window.outcome`. */
export async function outcomeOfPage(file) {
  if (!executablePath) throw new Error('Chromium is not on PATH; set CHROMIUM_PATH')
  const { chromium } = require('playwright-core')
  const browser = await chromium.launch({ executablePath, args: ['--allow-file-access-from-files'] })
  try {
    const page = await browser.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(pathToFileURL(file).href)
    if (errors.length > 0) throw errors[0]
    return await page.evaluate('window.outcome')
  } finally {
    await browser.close()
  }
}
