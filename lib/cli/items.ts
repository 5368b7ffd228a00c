import { maskKey } from '../core/secrets/text'
import { isContainer } from '../core/tree'
import { isSameData } from '../formats/editing/data'
import { convert } from '../keys/convert'
import { numberIfExact } from '../keys/infer'
import { typeOf } from '../keys/types'
import type { LoadOptions } from '../load'
import { writeAndReport } from '../settings/index'
import { LEAVE } from '../settings/options'
import { tell, valueOf, writeOptionsOf } from './set'
import { shortPath } from './terminal'
import type { Request } from './usage'

/** `add` and `remove`. An item is never shown, since it may be a secret. */
export async function addOrRemove(request: Request, given: LoadOptions): Promise<number> {
  const { command, app, flags } = request
  const [key, text] = request.values[0] as [string, string]
  const item = await valueOf(key, text, request)
  const shown = maskKey(key)
  const isItem = (other: unknown): boolean =>
    isSameData(other, item) ||
    (typeof item === 'string' && !isContainer(other) && isSameData(other, convert(item, [typeOf(other)])))

  const updater = (old: unknown = []): unknown => {
    if (!Array.isArray(old) && old !== null)
      throw new Error(
        `${shown} holds no list; to make one, use: ${request.commandLine('set')} ${shown} '["a", "b"]' --typed`,
      )
    const items = (old ?? []) as unknown[]
    if (items.some(isItem) === (command === 'add')) return LEAVE
    if (command === 'remove') return items.filter((other) => !isItem(other))
    return [...items, flags.typed ? item : like(items[0], item as string)]
  }
  const options = writeOptionsOf(request, given)
  // As text, an item takes on the type that is declared for it.
  const traits = { ...options.traits, kind: flags.typed ? undefined : ('names' as const) }
  const report = await writeAndReport(command, app, [{ key, value: undefined, updater }], {
    ...options,
    traits,
  })
  const place = `${shown} in ${shortPath(report.file)}`
  if (command === 'add') tell(request, report, `Added the item to ${place}`, `${place} already has the item`)
  else tell(request, report, `Removed the item from ${place}`, `${place} has no such item`)
  return 0
}

function like(model: unknown, text: string): unknown {
  if (typeof model === 'boolean' && /^(true|false)$/.test(text)) return text === 'true'
  return typeof model === 'number' ? (/^\d+\.0$/.test(text) ? Number(text) : numberIfExact(text)) : text
}
