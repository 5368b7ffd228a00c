/** In lower case. Shells allow no dash in a name, so the app `my-app` also answers to `my_app_`. */
export function prefixesOf(name: string, prefix?: string): string[] {
  if (prefix !== undefined)
    return [(prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`).toLowerCase()]
  const exact = `${name.toLowerCase()}_`
  return [exact, exact.replace(/^@/, '').replace(/\W/g, '_')]
}

/** Undefined if the name starts, in any letter case, with none of the prefixes. */
export function afterPrefix(name: string, prefixes: string | readonly string[]): string | undefined {
  const starts = (prefix: string): boolean =>
    name.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase()
  const prefix = (typeof prefixes === 'string' ? [prefixes] : prefixes).find(starts)
  return prefix === undefined ? undefined : name.slice(prefix.length)
}

export function isEmptyPrefix(prefixes: string | readonly string[] | undefined): boolean {
  return prefixes === '' || prefixes?.[0] === ''
}
