/** In lower case. Shells allow no dash in a name, so the app `my-app` also answers to `my_app_`. */
export function prefixesOf(name: string, prefix?: string): string[] {
  if (prefix !== undefined)
    return [(prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`).toLowerCase()]
  const exact = `${name.toLowerCase()}_`
  return [exact, exact.replace(/^@/, '').replace(/\W/g, '_')]
}
