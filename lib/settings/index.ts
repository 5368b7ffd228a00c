// The body of `rcascade/manage`. It is built as one file, which the entry and the commands share.
export { describe } from './describe/describe'
export { set, unset } from './write'

/** @internal */
export { default as stringWidth } from 'string-width'
/** @internal */
export { updateFile } from '../files/update'
/** @internal */
export { storedValue } from './stored'
