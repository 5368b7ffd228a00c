// The body of rc(). It is built as one file, which the entry, `lib/utils`, the trace and the command share.
export { isTracing, processSurroundings } from '../core/process'
export { warnOnce } from '../core/process-warnings'
export { gather } from './cascade'
export { merge } from './merge'
export { parseFile } from './parse-file'
