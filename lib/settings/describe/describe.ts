import type { Source } from '../../context/source'
import { emitWarning } from '../../core/process-warnings'
import { withoutGaps, type WithGaps } from '../../engine/options'
import { findUnchecked, fromArgs, fromConfigFlag, fromEnv, inspect } from '../../node/index'
import { loadOptionsOf } from '../examine'
import type { ManageOptions } from '../options'
import { fileSchemaText } from './file-schema'
import type { Setting } from './setting'
import { keyedSettingsOf, settingsOf, type Subject } from './settings'
import { steadinessOf } from './steady'
import { iniTemplate, jsoncTemplate, tomlTemplate, yamlTemplate } from './templates'
import { envText, helpText, markdownText } from './texts'

const TEXTS = {
  help: (subject: Subject) => helpText(settingsOf(subject)),
  markdown: (subject: Subject) => markdownText(settingsOf(subject)),
  env: (subject: Subject) => envText(settingsOf(subject)),
  'json-schema': fileSchemaText,
  yaml: (subject: Subject) => yamlTemplate(keyedSettingsOf(subject)),
  toml: (subject: Subject) => tomlTemplate(keyedSettingsOf(subject)),
  jsonc: (subject: Subject) => jsoncTemplate(keyedSettingsOf(subject)),
}

export type DescribeFormat = 'help' | 'markdown' | 'env' | 'json-schema' | 'yaml' | 'toml' | 'jsonc'

/** Each setting that `defaults` and `schema` declare. It reads no value from any source. */
export function describe(name: string, options?: WithGaps<ManageOptions>): Setting[]
/** The same as text: the options of `--help`, a README's table, a `.env.example`, a JSON Schema for one file, or a commented-out file. */
export function describe(name: string, options: WithGaps<ManageOptions>, format: DescribeFormat): string
export function describe(
  name: string,
  options: WithGaps<ManageOptions> = {},
  format?: DescribeFormat,
): Setting[] | string {
  if (format !== undefined && !Object.hasOwn(TEXTS, format))
    throw new TypeError(
      "describe(): the format is 'help', 'markdown', 'env', 'json-schema', 'yaml', 'toml' or 'jsonc'",
    )
  const subject = subjectOf(
    name,
    withoutGaps<ManageOptions>(options),
    format !== undefined && format !== 'help',
  )
  return format ? TEXTS[format](subject) : settingsOf(subject)
}

/** @internal The text that a new file starts with. */
export function templateFor(name: string, options: ManageOptions, extension: string): string {
  const subject = subjectOf(name, { ...options, onWarning: () => undefined }, true)
  if (extension === 'ini') return iniTemplate(keyedSettingsOf(subject))
  if (/^(jsonc?|json5|hjson)$/.test(extension)) return TEXTS.jsonc(subject)
  if (/^ya?ml$/.test(extension)) return TEXTS.yaml(subject)
  return extension === 'toml' || extension === 'env' ? TEXTS[extension](subject) : ''
}

function subjectOf(name: string, options: ManageOptions, isForFile: boolean): Subject {
  // Of the default sources, these spell keys or take names away from them.
  const { sources = [fromArgs(), fromEnv(), fromConfigFlag()], ...rest } = loadOptionsOf(options)
  const unread = sources.map((source): Source => ({
    name: source.name,
    prepare: source.prepare?.bind(source),
    read: () => [],
  }))
  const findings = findUnchecked(name, { ...rest, sources: unread })
  const { context, stack } = findings
  if (stack.rules.isOpaque) {
    const message = `${name}: the schema offers no JSON Schema, so only the defaults are described; zod 4 and arktype offer one, and valibot does through toStandardJsonSchema`
    ;(options.onWarning ?? emitWarning)({ code: 'RCASCADE_NO_JSON_SCHEMA', message })
  }
  return {
    context,
    inspector: inspect(findings),
    sources,
    isSteady: steadinessOf(rest.schema, context, isForFile),
  }
}
