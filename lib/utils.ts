// `rc/lib/utils`, which programs import although rc never documented it.
export { env, file, find, json, parse } from './rc/helpers'
