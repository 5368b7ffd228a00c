import { checkingOptions } from '../../context/options'
import { builtInSource, type SyncSource } from '../../context/source'
import { numberIfExact } from '../../keys/infer'
import { flagFor } from '../../names/spellings'
import { aliasFlagsFor, walkArgs, type ArgsOptions } from './walk'

/** Flags. Dotted names nest, and what is no flag goes to `config.args`. */
export function fromArgs(options: ArgsOptions = {}): SyncSource {
  const { alias, guided = true } = options
  const source = builtInSource<SyncSource>({
    name: 'args',
    spell: (path, context) => [...flagFor(path, context), ...aliasFlagsFor(path, alias, context)],
    read(context) {
      if (context.args.length === 0) return []
      const { entries, operands } = walkArgs({ alias, guided }, context)
      context.engine.noteOperands(operands)
      return [{ entries, kind: 'flags', guided, infer: numberIfExact }]
    },
  })
  return checkingOptions('fromArgs', options, ['alias', 'guided'], source)
}
