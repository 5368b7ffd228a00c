// What a schema says of its keys, where its JSON Schema leaves that out or it has none.
import { hasKeys, type Path } from '../core/tree'
import { each, valueOf, WALKERS, type Noted, type Part, type Walk } from './walkers'

/** What is said further in comes first. */
export interface Metadata extends Noted {
  /** `*` is any key or index. */
  path: Path
  /** Tells the branches of unions apart. */
  branch: string
}

interface Place {
  path: Path
  branch: string
  isLater: boolean
  /** The parts further out, and their paths. */
  trail: [unknown, Path][]
}

/** A function that makes a recursive schema anew at each level never repeats a part. */
const MAX_ALIKE = 3
const MAX_PARTS = 100_000
const MAX_DEPTH = 64

export function metadataOf(vendor: string, root: unknown): Metadata[] {
  const walker = Object.hasOwn(WALKERS, vendor) ? WALKERS[vendor] : undefined
  const found: Metadata[] = []
  let parts = 0
  const walk = (part: unknown, place: Place): void => {
    const { path, branch, isLater, trail } = place
    if (Object(part) !== part || trail.length > MAX_DEPTH || ++parts > MAX_PARTS) return
    const note = (noted: Noted): void => {
      if (noted.metadata ?? !isLater) found.push({ path, branch, ...noted })
    }
    const outer = trail.find(([other]) => other === part)
    if (outer) return note({ sameAs: outer[1] })
    const into = (inner: unknown, change: Partial<Place>): void =>
      void (inner && walk(inner, { ...place, ...change, trail: [...trail, [part, path]] }))
    const start = found.length
    const visit: Walk['visit'] = (inner, ...keys) => into(inner, { path: [...path, ...keys] })
    walker?.(part as Part, {
      visit,
      visitEach: (inner) => Object.entries(inner ?? {}).forEach(([key, child]) => visit(child, key)),
      visitBranches: (inner) =>
        each(inner).forEach((child, index) => into(child, { branch: `${branch}/${index}` })),
      visitLazy(getter) {
        if (typeof getter !== 'function') return
        const met = trail.find(([other]) => other === getter)
        const alike = trail.filter(([other]) => typeof other === 'function' && `${other}` === `${getter}`)
        if (met) note({ sameAs: met[1] })
        else if (alike.length < MAX_ALIKE)
          walk(valueOf(getter), { ...place, trail: [...trail, [getter, path]] })
      },
      visitLater: (inner) => into(inner, { isLater: true }),
      note,
      noteDefault(given, isOutput = false) {
        const isObject = found.slice(start).some((each) => each.holds && each.path.length === path.length)
        const values = isObject && valueOf(given)
        if (hasKeys(values)) note({ sectionDefault: { values, isOutput } })
      },
    })
  }
  walk(root, { path: [], branch: '', isLater: false, trail: [] })
  return found
}
