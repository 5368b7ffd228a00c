// Windows refuses to replace or even open a file while another program, such as a virus scanner, has it open.
import { codeOf } from '../core/fault'
import type { Steps } from '../core/steps'

/** Less than the time after which a lock counts as abandoned. */
export const PATIENCE_MS = 3000

export function mayPass(code: string | undefined): boolean {
  return process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(code ?? '')
}

export function* patiently<Result>(work: () => Result, canWait: boolean): Steps<Result> {
  for (const since = Date.now(); ; yield* pause(canWait)) {
    try {
      return work()
    } catch (error) {
      if (!mayPass(codeOf(error)) || Date.now() - since > PATIENCE_MS) throw error
    }
  }
}

/** For a random moment, so that rivals do not meet again. Without `canWait`, it blocks the thread. */
export function* pause(canWait: boolean): Steps<void> {
  const milliseconds = 2 + Math.random() * 20
  if (canWait) yield { result: new Promise((resolve) => setTimeout(resolve, milliseconds)), giver: 'a pause' }
  else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}
