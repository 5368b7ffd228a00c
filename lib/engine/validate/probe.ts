// Finds out what a schema does with values, by giving it others in their place. All are tried at once, so that the
// number of runs does not grow with the number of keys.
import { differences } from '../../core/differences'
import { idOf, outerPaths, valueAt, type Path } from '../../core/tree'
import { detailsOf } from '../../schema/issues'
import type { Choice } from '../fit'
import type { Steps } from '../../core/steps'
import type { Judge } from './ask'
import { attempt, type Attempt } from './attempt'

/** A text that no schema knows. One that gives the same for it as for another text does not heed that text. */
export const NONSENSE = '\0'

/** Only a schema that moves over a hundred keys, and treats them in different ways, comes near this. */
const MAX_TRIALS = 256

/** Gives the paths at which something does not hold for a group. */
export type Trial = (group: Choice[]) => Steps<Path[]>

export class Probe {
  /** Those that the limit left without an answer. */
  readonly undecided = new Set<Choice>()
  private volatile: Set<string> | undefined

  constructor(
    private readonly judge: Judge,
    /** An attempt that passed. */
    public best: Attempt,
  ) {}

  outputAt({ path }: Choice): unknown {
    return valueAt(this.best.output, path)
  }

  readAs(group: Choice[], readingOf: (choice: Choice) => unknown): Steps<Attempt> {
    return attempt(
      this.judge,
      this.best.stack.choosing(group.map((choice) => [choice.id, readingOf(choice)])),
    )
  }

  /** Makes these readings the best, if the schema takes them. */
  *adopt(group: Choice[], readingOf: (choice: Choice) => unknown): Steps<void> {
    const next = group.length > 0 ? yield* this.readAs(group, readingOf) : this.best
    if (next.issues.length === 0) this.best = next
  }

  /** Where two outputs differ, leaving out what differs on every run, as a random default does. */
  *changes(other: Attempt, base = this.best): Steps<Path[]> {
    const paths = differences(base.output, other.output)
    if (paths.length === 0) return paths
    this.volatile ??= new Set(
      differences(this.best.output, (yield* this.readAs([], String)).output).map(idOf),
    )
    return paths.filter((path) => !this.volatile?.has(idOf(path)))
  }

  /** Those for which the trial holds. A failure counts against the value at its path. Where none is, the group is halved. */
  *sift(choices: Choice[], trial: Trial): Steps<Choice[]> {
    let passed: Choice[] = []
    const groups = choices.length > 0 ? [choices] : []
    for (let group, trials = 0; trials < MAX_TRIALS && (group = groups.shift()); trials++) {
      const failures = yield* trial(group)
      const failed = new Set(failures.flatMap((path) => [...outerPaths(path), path]).map(idOf))
      const rest = group.filter(({ path }) => !failed.has(idOf(path)))
      const half = Math.ceil(group.length / 2)
      if (failures.length === 0) passed = passed.concat(group)
      else if (rest.length < group.length) groups.push(...(rest.length > 0 ? [rest] : []))
      else if (group.length > 1) groups.push(group.slice(0, half), group.slice(half))
    }
    for (const choice of groups.flat()) this.undecided.add(choice)
    return passed
  }

  /** Those in whose place the schema takes the value. */
  taking(choices: Choice[], value: unknown): Steps<Choice[]> {
    const readAs = (group: Choice[]): Steps<Attempt> => this.readAs(group, () => value)
    return this.sift(choices, function* (group) {
      return refusedPaths(yield* readAs(group))
    })
  }

  /** Those for which the schema gives the same output with another reading. */
  unmovedBy(choices: Choice[], readingOf: (choice: Choice) => unknown): Steps<Choice[]> {
    return this.sift(choices, (group) => this.refusalsOrChanges(group, readingOf))
  }

  private *refusalsOrChanges(group: Choice[], readingOf: (choice: Choice) => unknown): Steps<Path[]> {
    const other = yield* this.readAs(group, readingOf)
    return other.issues.length > 0 ? refusedPaths(other) : yield* this.changes(other)
  }
}

export function refusedPaths({ issues }: Attempt): Path[] {
  return issues.flatMap((issue) => detailsOf(issue)).map(({ path }) => path)
}

export function mayTakeAnything({ given: { shape }, path }: Choice, { stack, asked }: Attempt): boolean {
  if (stack.rules.isOpaque) return valueAt(asked, path) !== undefined
  return shape.isLenient || (shape.isOpen && (shape.bySchema || shape.isPreprocessed))
}
