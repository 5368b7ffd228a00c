// `rcascade/presets` in a browser, so that code shared with the server still bundles. There are no folders to read.
import type { Preset } from '../presets/preset'

export { laffertyConfig } from '../presets/lafferty-config'

const needsNode = (): Preset => ({})
export {
  needsNode as bsNodeConfig,
  needsNode as cosmiconfig,
  needsNode as nautilus,
  needsNode as nodeConfig,
  needsNode as nodeConfigLoader,
  needsNode as nodeConfigTs,
  needsNode as robpcConfig,
  needsNode as smconfig,
}
