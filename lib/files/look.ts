// Looks at paths that a sandbox may deny: `node --permission`, or Deno.
import fs from 'node:fs'
import { codeOf } from '../core/fault'

/** Why a path could not be read, in a word. Deno's refusals have no code. */
export function causeOf(error: unknown): string {
  return codeOf(error) ?? (error as Error).name
}

export function isDenied(cause: string): boolean {
  return ['ERR_ACCESS_DENIED', 'NotCapable', 'PermissionDenied'].includes(cause)
}

export function exists(path: string): boolean {
  try {
    return fs.existsSync(path)
  } catch {
    return false
  }
}

export function statsOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false
}
