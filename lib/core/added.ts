/**
 * For a member that was added to a public interface. It is optional, since programs write such objects by hand. And it
 * is `any`, since other programs use it without a check for undefined.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
export type Added = any

/** Such a member with its true type, for what we hand out. The second branch admits an object that lacks it. */
export type Supplied<Name extends string, Member> = Record<Name, Member> | Record<`${Name}${string}`, Member>
