// The body of `rcascade/manage`. It is built as one file, which the entry and the commands share.
export { describe } from './describe/describe'
export { set, setSync, unset, unsetSync, update, updateSync } from './store'

/** @internal */
export { default as stringWidth } from 'string-width'
/** @internal */
export { fileToEdit, fileToWrite, readsFile, readStored, replaceFile, writeAndReport } from './for-commands'
