import type { Problem } from './problem'

const warned = new Set<string>()
const undelivered = new Set<Problem>()

/** Programs call the loader many times over; their users should hear of each fault once. */
export function warnOnce(warning: Problem): void {
  if (warned.has(warning.message)) return
  warned.add(warning.message)
  emitWarning(warning)
}

/** Node delivers a warning on the next tick, which never comes if the program exits or throws in this one. */
export function emitWarning(warning: Problem): void {
  if (undelivered.size === 0) process.once('exit', deliverNow)
  undelivered.add(warning)
  process.nextTick(() => {
    undelivered.delete(warning)
    if (undelivered.size === 0) process.off('exit', deliverNow)
  })
  process.emitWarning(warning.message, { code: warning.code })
}

function deliverNow(): void {
  for (const { code, message } of undelivered)
    process.emit('warning', Object.assign(new Error(message), { name: 'Warning', code }))
}
