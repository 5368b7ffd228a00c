import type { Tree } from './tree'

/** What a bundler plugin hands to the page, for one app. */
export interface Exposed {
  values: Tree
  environment: string
  environmentIsSet: boolean
}
