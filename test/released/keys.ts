// The keys that scenes are made of. A part is written once for both versions of zod, and once for valibot.
import * as v from 'valibot'

const seconds = (value) => (typeof value === 'string' ? parseFloat(value) * 1000 : value)
const isTrue = (value) => value === 'true'
const loosely = (change, then) => v.pipe(v.unknown(), v.transform(change), then)

/** `texts` are what a user may give, and `bad` is what cannot be meant for the key. */
export const KEYS = {
  port: {
    fallback: 1,
    texts: ['80', '8081', '0', '-1.5'],
    bad: ['abc', '', '1,5'],
    parts: {
      plain: [(z) => z.number(), v.number()],
      coerce: [(z) => z.coerce.number(), loosely(Number, v.number())],
      fallback: [(z) => z.number().catch(7), v.fallback(v.number(), 7)],
      transform: [
        (z) => z.number().transform((n) => n * 2),
        v.pipe(
          v.number(),
          v.transform((n) => n * 2),
        ),
      ],
    },
  },
  maxBytes: {
    fallback: 10,
    texts: ['1024', '9223372036854775807', '1e3'],
    bad: ['lots'],
    parts: { plain: [(z) => z.number(), v.number()] },
  },
  insecure: {
    fallback: false,
    texts: ['true', 'false', 'yes', 'off', '1', '0'],
    bad: ['n', 'nope', ''],
    parts: {
      plain: [(z) => z.boolean(), v.boolean()],
      coerce: [(z) => z.coerce.boolean(), loosely(Boolean, v.boolean())],
      fallback: [(z) => z.boolean().catch(false), v.fallback(v.boolean(), false)],
    },
  },
  color: {
    fallback: true,
    texts: ['true', 'false'],
    parts: { preprocess: [(z) => z.preprocess(isTrue, z.boolean()), loosely(isTrue, v.boolean())] },
  },
  wait: {
    fallback: 5,
    texts: ['30', '30s'],
    parts: { preprocess: [(z) => z.preprocess(seconds, z.number()), loosely(seconds, v.number())] },
  },
  ver: {
    fallback: '1',
    texts: ['1.10', '2', '007', 'true', 'two words', 'v1'],
    parts: {
      plain: [(z) => z.string(), v.string()],
      coerce: [(z) => z.coerce.string(), loosely(String, v.string())],
      transform: [
        (z) => z.string().transform((text) => text.toUpperCase()),
        v.pipe(v.string(), v.toUpperCase()),
      ],
    },
  },
  logLevel: {
    fallback: 'info',
    texts: ['debug', 'off'],
    parts: { plain: [(z) => z.enum(['info', 'debug', 'off']), v.picklist(['info', 'debug', 'off'])] },
  },
  workers: {
    fallback: false,
    texts: ['1', '4', 'false', 'true'],
    parts: { union: [(z) => z.union([z.boolean(), z.number()]), v.union([v.boolean(), v.number()])] },
  },
  hooks: {
    fallback: ['x'],
    texts: ['a', 'a,b', 'a, 2', '["a","b"]', 'http://hook:8080,ops@example.com', '*.{js,ts}'],
    bad: ['["a",'],
    parts: { plain: [(z) => z.array(z.string()), v.array(v.string())] },
  },
  ids: {
    fallback: [1],
    texts: ['[5]', '1,2', '[3,4]'],
    bad: ['1,b'],
    parts: { plain: [(z) => z.array(z.number()), v.array(v.number())] },
  },
  serviceAccount: {
    fallback: {},
    texts: ['{"id":"a","n":1}', '{}'],
    bad: ['{"id":'],
    parts: { plain: [(z) => z.record(z.string(), z.unknown()), v.record(v.string(), v.unknown())] },
  },
  password: {
    fallback: '',
    texts: ['hunter2', '0042', 'a,b'],
    parts: { plain: [(z) => z.string(), v.string()] },
  },
}
