/** A browser has no files, variables or flags, so the defaults are the whole configuration. */
function rc<Defaults>(_name: string, defaults?: Defaults): Defaults {
  return defaults as Defaults
}

export = rc
