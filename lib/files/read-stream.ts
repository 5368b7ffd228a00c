import fs from 'node:fs'
import { codeOf } from '../core/fault'
import { MAX_BYTES, tooLarge } from '../core/limits'

export const STDIN = '/dev/stdin'

/** Reads a pipe or a device, whose size is not known ahead. */
export function readStream(path: string): Buffer {
  // Opening /dev/stdin fails where it is a socket, as under child_process, and on Windows.
  const descriptor = path === STDIN ? 0 : fs.openSync(path, 'r')
  try {
    return readToEnd(descriptor, path)
  } finally {
    if (path !== STDIN) fs.closeSync(descriptor)
  }
}

function readToEnd(descriptor: number, path: string): Buffer {
  const buffer = Buffer.allocUnsafe(64 * 1024)
  const chunks: Buffer[] = []
  let total = 0
  for (let size; (size = readChunk(descriptor, buffer)) > 0;) {
    total += size
    if (total > MAX_BYTES) throw tooLarge(path)
    chunks.push(Buffer.from(buffer.subarray(0, size)))
  }
  return Buffer.concat(chunks)
}

function readChunk(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, buffer)
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0
      if (codeOf(error) !== 'EAGAIN') throw error
      // Once a program has touched process.stdin, reading it no longer waits.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
  }
}
