/** A `require` that is made at run time, so that bundlers leave it alone. Loading `node:module` would slow every start. */
export function requireFrom(path: string): NodeJS.Require {
  return (require('node:module') as typeof import('node:module')).createRequire(path)
}
