import { keepsNoLayers, type Source } from '../context/source'
import { faultOf, type Fault } from '../core/fault'
import type { Layer } from '../core/layer'
import type { Tree } from '../core/tree'
import type { FoundKey } from '../keys/unknown'
import type { SecretPath } from '../result/outcome'
import { fit, type Choices, type Fit } from './fit'
import { merge } from './merge'
import type { Rules } from './rules'

/** What one source gave. */
export interface Batch {
  source?: Source
  /** Lowest priority first. */
  layers: Layer[]
  faults: Fault[]
}

/** The layers of a load, fitted and merged from the lowest up. */
export class Stack {
  values: Tree = {}
  readonly fits: Fit[] = []
  readonly errors: Fault[] = []
  readonly batches: Batch[] = []
  private readonly own = new Set<unknown>()

  constructor(
    readonly rules: Rules,
    readonly choices: Choices = new Map(),
  ) {}

  get layers(): Layer[] {
    return this.fits.map(({ layer }) => layer)
  }

  get warnings(): Fault[] {
    return this.fits.flatMap(({ warnings }) => warnings)
  }

  get unknown(): FoundKey[] {
    return this.fits.flatMap(({ unknown }) => unknown)
  }

  get secrets(): SecretPath[] {
    return this.fits.flatMap(({ secrets }) => secrets)
  }

  add(batch: Batch): void {
    this.batches.push(batch)
    for (const fault of batch.faults) this.errors.push(fault)
    for (const layer of batch.layers) this.addLayer(this.rules.standAlone(layer), keepsNoLayers(batch.source))
  }

  /** The same layers, read another way. No source is asked again. */
  again(choices: Choices, rules = this.rules, change = (layer: Layer) => [layer]): Stack {
    const stack = new Stack(rules, choices)
    for (const batch of this.batches) stack.add({ ...batch, layers: batch.layers.flatMap(change) })
    return stack
  }

  private addLayer(given: Layer, mayShare = false): void {
    try {
      const fitted = fit(given, {
        rank: this.fits.length,
        below: this.values,
        rules: this.rules,
        choices: this.choices,
        mayShare,
      })
      const { layer } = fitted
      this.fits.push(fitted)
      for (const fault of fitted.errors) this.errors.push(fault)
      if (!layer.lost)
        this.values = merge(
          this.values,
          layer.data,
          (path) => this.rules.ruleOf(layer, path),
          this.own,
        ) as Tree
      for (const restored of fitted.restored) this.addLayer(restored)
    } catch (error) {
      this.errors.push(faultOf(error, given.origin))
    }
  }
}
