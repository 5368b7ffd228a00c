export interface RcFile {
  path: string
  text: string
  /** Given by `--config`, a variable or the program, rather than found by the search. */
  named: boolean
}

/** A tool with a `--config` of its own hands us these too, and reads them itself afterwards. */
export function isHostsFile(path: string): boolean {
  return /\.(ya?ml|[cm]?[jt]sx?|toml|json5|hjson|cson|coffee|xml)$/i.test(path)
}
