import type { LoadOptions } from '../load'

/** Options for `load`, to pass as they are or to spread beside a schema. */
export type Preset = Omit<LoadOptions, 'defaults' | 'schema'>

export interface FolderOptions {
  /** The config folder, in place of the one that the preset would choose. */
  dir?: string | undefined
}
