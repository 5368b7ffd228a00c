import deepExtend = require('deep-extend')
import type { Tree } from '../core/tree'
import type { Cascade, ParsedFile } from './cascade'

const LARGE_FILE = 4096

/** Merges into `defaults` itself: some programs ignore what rc returns. */
export function merge({ defaults, files, variables, flags }: Cascade): Tree {
  files.forEach((file) => {
    if (file.text.length > LARGE_FILE) mergeLarge(defaults, file)
    else deepExtend(defaults, file.data as Tree)
  })
  const configs = files.map((file) => file.path)
  const config = configs[configs.length - 1]
  return deepExtend(defaults, variables, flags, config === undefined ? {} : { configs, config })
}

/** deep-extend copies all that it merges, which costs more than parsing. New keys can move over as they are. */
function mergeLarge(target: Tree, { data, text, ours }: ParsedFile): void {
  // The copy is also what drops a `__proto__` key, however it is spelled.
  if (!ours || text.includes('__proto__') || /\\u00[5-7]/.test(text) || typeof target !== 'object') {
    deepExtend(target, data as Tree)
    return
  }
  for (const key of Object.keys(data as Tree)) {
    const value = (data as Tree)[key]
    if (target[key] === undefined) target[key] = value
    else deepExtend(target, { [key]: value })
  }
}
