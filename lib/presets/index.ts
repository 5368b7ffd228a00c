// `rcascade/presets`. Each is built from what `rcascade/load` exports, and nothing else.
export { bsNodeConfig } from './bs-node-config'
export { laffertyConfig } from './lafferty-config'
export { nautilus } from './nautilus'
export { nodeConfig } from './node-config'
export { nodeConfigLoader } from './node-config-loader'
export { nodeConfigTs } from './node-config-ts'
export { robpcConfig } from './robpc-config'
export { smconfig } from './smconfig'
