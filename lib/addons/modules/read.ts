import { extname, parse } from 'node:path'
import { copy } from '../../core/tree'
import { formats, fromFile, load, type Format, type Source } from '../../load'
import type { Parser } from './types'

/** A file's data through load(), for its encodings, limits and errors. It may be a list, or anything else. */
export function readFile(file: string, format?: Format): unknown {
  const source: Source = {
    name: file,
    read: (context) =>
      fromFile(file)
        .read(context)
        .map(({ data, origin }) => ({ data: { data }, origin })),
  }
  const extensions = [...Object.keys(formats), extname(file).slice(1)]
  const overrides = format && Object.fromEntries(extensions.map((extension) => [extension, format]))
  // From the root, messages give the whole path.
  const { values } = load('module', { sources: [source], formats: overrides, cwd: parse(file).root })
  // Plugins tend to fill in their config, so it is not left frozen.
  return copy(values.data)
}

/** A format cannot wait, so the text is taken out, and a failure is handed back to be worded without secrets. */
export async function readWithParser(file: string, parser: Parser): Promise<unknown> {
  let text: string | undefined
  const empty = readFile(file, (given) => void (text = given))
  if (text === undefined) return empty
  try {
    return await call(parser, text, file)
  } catch (error) {
    return readFile(file, () => {
      throw error
    })
  }
}

function call(parser: Parser, text: string, file: string): unknown {
  if (parser.length < 3) return (parser as Format)(text, file)
  return new Promise((resolve, reject) => {
    Promise.resolve(parser(text, file, (error, data) => (error ? reject(error) : resolve(data)))).catch(
      reject,
    )
  })
}
