import { showValue } from '../core/display'
import { fold, Shape } from '../keys/shape'
import { suggest } from '../keys/suggest'
import { pathToday } from '../settings/key'
import type { Explanation } from '../load'
import type { Subject } from './subject'
import { table, type Row } from './table'
import { complain, paint, print, printJson, showOrigin } from './terminal'
import type { Request } from './usage'

export function chosenIn({ key }: Request, subject: Subject): Explanation[] {
  return key === undefined ? subject.explanations() : matching(key, subject)
}

export function explain(request: Request, subject: Subject, isInvalid = false): number {
  const { app, key, flags } = request
  const chosen = chosenIn(request, subject)
  // The problems will say why a key is missing.
  if (isInvalid && chosen.length === 0) return 1
  if (key !== undefined && chosen.length === 0) {
    const near = suggest(key, new Shape({ samples: [subject.values] }))?.join('.')
    const hint = near ? `did you mean "${near}"?` : `${app} may use a default of its own`
    complain('error', [{ message: `no file, variable or flag sets "${key}"; ${hint}` }])
    return 1
  }

  if (flags.json) {
    printJson(chosen)
  } else if (chosen.length === 0) {
    print([`Nothing sets a value. To see the places tried: ${request.commandLine('where')}`])
  } else {
    print(table(chosen.flatMap(rowsOf), key !== undefined))
    if (flags.rc && !flags.options && key === undefined)
      print(['', paint("Other keys keep the tool's own defaults.", 'dim')])
  }
  return 0
}

/** The key and all below it, however they are spelled: under rc(), `PORT` beside `port` is often the answer. */
function matching(
  asked: string,
  { explanations, explainItem, declared, renames = [] }: Subject,
): Explanation[] {
  const key =
    declared && renames.length > 0 ? pathToday(asked.split('.'), declared, renames).join('.') : asked
  const found = explanations().filter(({ path }) => `${fold(path)}.`.startsWith(`${fold(key)}.`))
  const item = found.length > 0 ? undefined : explainItem?.(key)
  return item ? [item] : found
}

function rowsOf({ path, value, origin, overridden }: Explanation): Row[] {
  const winner: Row = [
    [path, 'bold'],
    [showValue(value), 'plain'],
    [showOrigin(origin), 'cyan'],
  ]
  const losers = overridden.map((loser): Row => [
    ['  overrides', 'dim'],
    [showValue(loser.value), 'dim'],
    [showOrigin(loser.origin), 'dim'],
  ])
  return [winner, ...losers]
}
