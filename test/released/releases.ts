import { createRequire } from 'node:module'
import { join } from 'node:path'
import { checkout } from '../helpers/sandbox'

/** Oldest first. To hold a new release, add its commit here. */
const COMMITS = ['4ca909a', '731be7a']

function packageIn(name, folder) {
  const required = createRequire(join(folder, 'package.json'))
  return {
    name,
    folder,
    entry: (subpath = '') => required(`rcascade${subpath}`),
    has: (subpath) => `.${subpath}` in required('./package.json').exports,
    bin: join(folder, 'dist/bin-rcascade.js'),
  }
}

export const RELEASES = COMMITS.map((commit) =>
  packageIn(commit, join(checkout, 'node_modules/.cache/released', commit)),
)
export const TODAY = packageIn('today', checkout)
