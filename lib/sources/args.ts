import type { SyncSource } from '../context/source'
import { numberIfExact } from '../keys/infer'
import { flagSettings, type ArgsOptions } from './support/flag-settings'
import { layersOf } from './support/setting-layers'
import { flagFor } from './support/spellings'

/** Flags. Dotted names nest, and what is no flag goes to `config.args`. */
export function fromArgs({ alias, guided = true }: ArgsOptions = {}): SyncSource {
  return {
    name: 'args',
    spell: flagFor,
    read(context) {
      if (context.args.length === 0) return []
      const { settings, operands } = flagSettings({ alias, guided }, context)
      context.noteOperands(operands)
      return layersOf(settings, { allText: true, guided, infer: numberIfExact }, context)
    },
  }
}
