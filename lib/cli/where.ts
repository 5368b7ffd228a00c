import { dirname, extname } from 'node:path'
import { printable } from '../core/display'
import type { Visit } from '../load'
import type { Subject } from './subject'
import { paint, print, printJson, shortPath, type Style } from './terminal'
import type { Request } from './usage'

const STYLES: Record<Visit['outcome'], Style> = {
  read: 'green',
  listed: 'plain',
  missing: 'dim',
  skipped: 'yellow',
}

export function where({ flags }: Request, { visits }: Subject): void {
  const places = [...new Map(visits.map((visit) => [visit.path, visit])).values()]
  if (flags.json)
    return printJson(places.map(({ path, outcome, why }) => ({ path, outcome, ...(why && { why }) })))

  const isHidden = ({ variant, outcome }: Visit): boolean => variant === true && outcome === 'missing'
  // A folder that is missing stands for all extensions in it.
  const folders = new Set(places.map(({ path }) => dirname(path)))
  const listed = new Set(places.map(({ path }) => path))
  /** A place that is tried only with extensions is listed once, as `app.config.*`. */
  const standIn = ({ path, outcome }: Visit): Visit[] => {
    const stem = path.slice(0, path.length - extname(path).length)
    if (folders.has(path) || listed.has(stem)) return []
    listed.add(stem)
    return [{ path: `${stem}.*`, outcome }]
  }
  const lines = places
    .flatMap((place) => (isHidden(place) ? standIn(place) : place))
    .map(({ path, outcome, why }) => {
      const place = printable(
        shortPath(path) + (why ? `  (${why.replace(/^.*(?= is read instead$)/, shortPath)})` : ''),
      )
      return `${paint(outcome.padEnd(7), STYLES[outcome])}  ${paint(place, outcome === 'missing' ? 'dim' : 'plain')}`
    })
  const variants = places.filter((place) => isHidden(place) && !folders.has(place.path))
  const extensions = [...new Set(variants.map(({ path }) => extname(path)))].sort()
  print(
    extensions.length === 0
      ? lines
      : [...lines, '', paint(`Each was also tried with ${extensions.join(' ')}`, 'dim')],
  )
}
