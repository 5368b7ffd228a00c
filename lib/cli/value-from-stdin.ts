import { createInterface } from 'node:readline'
import { printable } from '../core/display'
import { SILENT } from '../core/reporter'
import { decode } from '../files/decode'
import { readStream, STDIN } from '../files/read-stream'

const PASTE_GAP_MS = 150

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
  const lines: string[] = []
  return new Promise<string>((resolve, reject) => {
    const finish = (): void => {
      if (lines.slice(1).join('') + reader.line === '') resolve(lines[0] ?? '')
      else
        reject(new Error('several lines were pasted, and none is stored; send such a value through a pipe'))
    }
    // The rest of a paste follows its first line at once. Left unread, it would go to the shell.
    let timer: NodeJS.Timeout | undefined
    const waitForMore = (): void => {
      clearTimeout(timer)
      if (lines.length > 0) timer = setTimeout(finish, PASTE_GAP_MS)
    }
    reader
      .on('line', (line) => void lines.push(line))
      .once('close', () => (lines.length > 0 ? finish() : resolve('')))
    process.stdin.on('data', waitForMore)
  }).finally(() => {
    reader.close()
    process.stderr.write('\n')
  })
}
