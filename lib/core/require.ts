/** A `require` that is made at run time, so that bundlers leave it alone. Loading `node:module` would slow every start. */
export function requireFrom(path: string): NodeJS.Require {
  return (require('node:module') as typeof import('node:module')).createRequire(path)
}

/** With the members that a newer Node or Yarn adds. The build names only those of its own Node. */
export function nodeModule<Members>(): Members {
  return (require('node:module') as { default: Members }).default
}
