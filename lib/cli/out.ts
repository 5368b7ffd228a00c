import { withUnixNewlines } from '../core/text'
import { replaceFile } from '../settings/index'
import { complain, printJson } from './terminal'
import type { Flags } from './commands'

/** Writes generated text to the file in `--out`, or with `--check` only compares the two. */
export async function writeOut(out: string, text: string, { check, json }: Flags): Promise<number> {
  // git may have checked the file out with other line ends.
  const isCurrent = (bytes: Buffer | undefined): boolean => !!bytes && withUnixNewlines(`${bytes}`) === text
  let wasCurrent = false
  await replaceFile(out, (bytes) =>
    (wasCurrent = isCurrent(bytes)) || check ? undefined : Buffer.from(text),
  )
  if (json) printJson({ file: out, wasCurrent })
  if (wasCurrent || !check) return 0
  complain('error', [{ message: `${out}: out of date; run the same command without --check` }])
  return 1
}
