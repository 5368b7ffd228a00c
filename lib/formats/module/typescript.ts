// Under `"type": "commonjs"` Node takes every `.ts` file for CommonJS, though TypeScript is written with `export`.
import fs from 'node:fs'
import { nodeModule } from '../../core/require'

interface Loaded {
  format?: string
  source?: unknown
}

interface Hooks {
  registerHooks?(hooks: {
    load(url: string, context: unknown, next: (url: string, context: unknown) => Loaded): Loaded
  }): { deregister(): void }
}

/** An `import` or `export` that is left once the types are stripped. */
const MODULE_SYNTAX =
  /(?:^|[;}]|\*\/)[ \t]*(import\b(?!\s+type\s+(?!from\b)|\s*[(.]|\s+\w+\s*=)|export\b(?!\s+(type|interface|declare)\b|\s*=))/m
/** A CommonJS file may hold those words in a text. */
const COMMON_JS_EXPORT = /^[ \t]*(module\.exports|exports\.\w+)\b.*=/m

/** Has Node tell `.ts` files by their syntax while it loads this one. Gives the function that ends that. */
export function takeTypeScriptBySyntax(path: string): () => void {
  if (!path.endsWith('.ts') || !Reflect.get(process.features, 'typescript')) return () => undefined
  const hooks = nodeModule<Hooks>().registerHooks?.({
    load(url, context, next) {
      const loaded = next(url, context)
      if (loaded.format !== 'commonjs-typescript' || !url.endsWith('.ts')) return loaded
      const source = fs.readFileSync(new URL(url), 'utf8')
      return MODULE_SYNTAX.test(source) && !COMMON_JS_EXPORT.test(source)
        ? { ...loaded, format: 'module-typescript', source }
        : loaded
    },
  })
  return () => hooks?.deregister()
}
