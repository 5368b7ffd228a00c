import { findingOf, type Source } from '../context/source'
import { hasEntries, type Entries } from '../core/entries'
import { faultOf, type Fault } from '../core/fault'
import { isOfNames, type Layer, type Origin } from '../core/layer'
import { reversed } from '../core/lists'
import { provenanceOf, type Given } from '../core/provenance'
import { idOf, outerPaths, type Path, type Tree } from '../core/tree'
import type { Shape } from '../keys/shape'
import { matchEntries } from '../names/index'
import { emptyNotes, type Naming, type Notes } from '../names/naming'
import { withoutComputedValues } from './computed-data'
import { fit, type Choices, type Fit } from './fit'
import { merge } from './merge'
import { prepared } from './prepare'
import type { Rules } from './rules'

/** One layer as its source gave it. Entries become several layers, lowest priority first, once they are matched. */
export interface Part {
  found: Entries | Layer
  layers?: Layer[]
  notes?: Notes
}

/** What one source gave. */
export interface Batch {
  source?: Source
  origin: Origin
  /** Lowest priority first. */
  parts: Part[]
  notes: Notes
  /** The paths that it gave to `readFile`. */
  files: string[]
}

export function layersIn({ parts }: Batch): Layer[] {
  return parts.flatMap(({ layers = [] }) => layers)
}

/** The layers of a load, matched, fitted and merged from the lowest up. It can be built again without asking the sources. */
export class Stack {
  values: Tree = {}
  readonly fits: Fit[] = []
  readonly errors: Fault[] = []
  readonly batches: Batch[] = []
  readonly notes: Notes[] = []
  private readonly own = new Set<unknown>()
  private readonly replaced = new Set<string>()

  constructor(
    readonly rules: Rules,
    private readonly reach: Pick<Naming, 'context' | 'readText' | 'refusesUnknown'>,
    readonly choices: Choices = new Map(),
  ) {}

  get layers(): Layer[] {
    return this.fits.map(({ layer }) => layer)
  }

  /** The same before they were fitted. */
  get layersAsGiven(): Layer[] {
    return this.batches.flatMap(layersIn)
  }

  provenance(): (path: Path) => Given[] {
    return provenanceOf(this.layers, this.rules.ruleOf)
  }

  known(): Shape {
    return this.rules.declared.seeing(this.values, ...this.rules.formerKeys)
  }

  /** What names are matched against, at the top of the stack. */
  naming(): Naming {
    const { declared, shown } = this.rules
    const late = shown && {
      knownBefore: shown.declaredBefore.seeing(this.values),
      isMissed: (path: Path) => [...outerPaths(path), path].some((each) => shown.missed.has(idOf(each))),
    }
    return { ...this.reach, known: this.known(), declared, late }
  }

  add(given: Batch): void {
    const batch = given.parts.every(({ layers }) => layers) ? given : this.matched(given)
    const rank = this.batches.push(batch)
    for (const { notes } of [batch, ...batch.parts]) if (notes) this.note(notes)
    // Any other source may keep its layers, and change them for its next load.
    const mayShare = !!batch.source && !!findingOf(batch.source)
    batch.parts.forEach(({ found, layers = [] }, index) => {
      // The names of one source give an object together.
      if (index === 0 || !isOfNames(found as Layer) || hasEntries(found)) this.replaced.clear()
      for (const layer of layers) this.addLayer(withoutComputedValues(layer), `${rank} ${index}`, mayShare)
    })
  }

  /** The same layers, with other readings. */
  choosing(choices: Iterable<readonly [string, unknown]>): Stack {
    return this.again((part) => part, this.rules, new Map([...this.choices, ...choices]))
  }

  /** With each layer replaced. */
  changing(change: (layer: Layer) => Layer[]): Stack {
    return this.again((part) => ({ ...part, layers: part.layers?.flatMap(change) }))
  }

  with(rules: Rules): Stack {
    return this.again((part) => part, rules)
  }

  /** With all names matched again. */
  under(rules: Rules): Stack {
    return this.again((part) => (hasEntries(part.found) ? { found: part.found } : part), rules)
  }

  private again(change: (part: Part) => Part, rules = this.rules, choices = this.choices): Stack {
    const stack = new Stack(rules, this.reach, choices)
    for (const batch of this.batches) stack.add({ ...batch, parts: batch.parts.map(change) })
    return stack
  }

  private matched(batch: Batch): Batch {
    let naming: Naming | undefined
    const parts = batch.parts.map(({ found, layers, notes = emptyNotes() }): Part => {
      if (layers) return { found, layers, notes }
      const given = hasEntries(found)
        ? reversed(matchEntries(found, batch.origin, (naming ??= this.naming()), notes))
        : [found]
      return { found, notes, layers: prepared(given, this.rules, notes) }
    })
    return { ...batch, parts }
  }

  private note(notes: Notes): void {
    this.notes.push(notes)
    for (const error of notes.errors) this.errors.push(error)
  }

  private addLayer(given: Layer, place: string, mayShare: boolean): void {
    try {
      const { rules, choices } = this
      const fitted = fit(given, { place, below: this.values, rules, choices, mayShare })
      const { layer } = fitted
      for (const id of layer.lost ? [] : [...(layer.whole ?? [])]) {
        if (this.replaced.has(id)) layer.whole?.delete(id)
        this.replaced.add(id)
      }
      this.fits.push(fitted)
      for (const fault of fitted.errors) this.errors.push(fault)
      if (!layer.lost)
        this.values = merge(
          this.values,
          layer.data,
          (path) => rules.ruleOf(layer, path),
          this.own,
          layer.whole,
        ) as Tree
      if (fitted.restored.length === 0) return
      for (const restored of prepared(fitted.restored, rules, emptyNotes()))
        this.addLayer(restored, place, false)
    } catch (error) {
      this.errors.push(faultOf(error, given.origin))
    }
  }
}
