// Sticky patterns, for a text that smol-toml has accepted.
export const GAP = /(?:[\s,]|#.*)*/y
export const KEY = /[\w-]+|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/y
export const STRING = /"""(?:[^"\\]+|\\[^]|"(?!""))*"{3,5}|'''[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/y
export const SCALAR = /[^,\]}#\n]+/y
