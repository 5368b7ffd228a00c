/** Returns the data or a promise of it; or, if it has a third parameter, calls that. */
export type Parser = (
  text: string,
  file: string,
  callback: (error?: unknown, data?: unknown) => void,
) => unknown

export interface FileEntry {
  /** Within the config folder. The extension may be left out. */
  name: string
  parser?: Parser
  /** A file in the module's folder, which is copied if the config folder has none yet. */
  default?: string
}

/** What a plugin says about its configuration. */
export interface ConfigurableModule {
  name?: string
  configFile?: string | FileEntry
  configFiles?: readonly (string | FileEntry)[]
  parseConfig?: Parser
}

export interface ModuleFolders {
  /** The host's config folder. */
  dir: string
  /** The module's own folder, with its package.json and default files. */
  moduleDir?: string | undefined
}
