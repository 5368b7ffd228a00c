/** An argument by its index, a flag, a variable, an environment or the app by its name, or a file by its path. */
type Claimable = number | string

/** What a source takes an input for. A variable that is read for its value is claimed with its name without the prefix, and one that chooses a file by its name in lower case. */
export type Use =
  | 'chooses a file'
  | 'is unset'
  | 'holds a secret'
  | 'is a project file'
  | 'has rc files'
  | 'has variables'
  | 'has settings'
  | "is a project's"
  | `sets ${string}`

/** How sources share their inputs: one claims an input in `prepare`, and the others ask when they read. */
export class Claims {
  private readonly uses = new Map<Claimable, Use[]>()

  claim(input: Claimable, use: Use): void {
    this.uses.set(input, [...(this.uses.get(input) ?? []), use])
  }

  isClaimed(input: Claimable, use: Use): boolean {
    return this.uses.get(input)?.includes(use) ?? false
  }
}
