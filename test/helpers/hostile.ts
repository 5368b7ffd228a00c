import fc from 'fast-check'

const FRAGMENTS = [
  ...[
    '{',
    '}',
    '[',
    ']',
    '"',
    "'",
    ':',
    ': ',
    ',',
    '=',
    '\n',
    '\r',
    ' ',
    '.',
    '\\',
    '#',
    ';',
    '//',
    '/*',
    '*/',
  ],
  ...['__proto__', 'constructor', 'prototype', 'toString', 'length', 'null', '[]', 'a', '1', '4294967295'],
  ...['\uFEFF', '\0', '\u2028', '- ', '&a ', '*a', '<<', '${', '$extends'],
]

export const hostileText = fc
  .array(fc.constantFrom(...FRAGMENTS), { maxLength: 30, size: 'max' })
  .map((parts) => parts.join(''))

export const hostileBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  hostileText.map((text) => Buffer.from(text)),
  hostileText.map((text) => Buffer.from(`\uFEFF${text}`, 'utf16le')),
)

/** The own keys of every built-in that input could reach by inheritance. */
export function builtInKeys() {
  const holders = [Object, Array, String, Number, Boolean, Function].flatMap((type) => [type, type.prototype])
  const functions = holders.flatMap((holder) =>
    Object.values(Object.getOwnPropertyDescriptors(holder)).flatMap(({ value }) =>
      typeof value === 'function' ? [value] : [],
    ),
  )
  return [...holders, ...functions].map((holder) => Object.getOwnPropertyNames(holder).join())
}
