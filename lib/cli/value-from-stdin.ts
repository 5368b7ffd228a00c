import { createInterface } from 'node:readline'
import { printable } from '../core/display'
import { SILENT } from '../core/reporter'
import { decode } from '../files/decode'
import { readStream, STDIN } from '../files/read-stream'

/** Without the line break that `echo` and editors add. */
export async function valueFromStdin(key: string): Promise<string> {
  const text = process.stdin.isTTY
    ? await typedUnseen(key)
    : decode(readStream(STDIN), 'stdin', SILENT).replace(/\r?\n$/, '')
  // A command before the pipe may have failed.
  if (text === '') throw new Error("stdin gave no value; for an empty one, give ''")
  return text
}

function typedUnseen(key: string): Promise<string> {
  // With no output, nothing is echoed.
  const reader = createInterface({ input: process.stdin, terminal: true })
  process.stderr.write(`${printable(key)} (not shown): `)
  return new Promise<string>((resolve) => {
    reader.once('line', resolve).once('close', () => resolve(''))
  }).finally(() => {
    reader.close()
    process.stderr.write('\n')
  })
}
