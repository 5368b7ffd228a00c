// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any function at all
type Callable = Function

/** Types do not tell an instance from data, so an object with a method is taken for an instance. */
type IsInstance<T> = T extends Callable
  ? true
  : true extends {
        [Key in keyof T]-?: 0 extends 1 & T[Key] ? false : T[Key] extends Callable ? true : false
      }[keyof T]
    ? true
    : false

/** The type that defaults declare: `null`, `[]` and `{}` leave it open. */
export type Declared<T> = [T] extends [null | undefined] ? unknown : DeclaredMember<T>
type DeclaredMember<T> = T extends readonly (infer Item)[]
  ? Declared<Item>[]
  : T extends object
    ? [keyof T] extends [never]
      ? Record<string, unknown>
      : IsInstance<T> extends true
        ? T
        : { [Key in keyof T]: Declared<T[Key]> }
    : T

export type Frozen<T> = T extends readonly unknown[]
  ? { readonly [Index in keyof T]: Frozen<T[Index]> }
  : T extends object
    ? IsInstance<T> extends true
      ? T
      : { readonly [Key in keyof T]: Frozen<T[Key]> }
    : T

export type DeepPartial<T> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { [Key in keyof T]?: DeepPartial<T[Key]> }
    : T

export type AnyPath = string | readonly (string | number)[]

/** Every path into T, as a list of keys. Past eight levels, as in a recursive type, any keys go. */
export type KeyLists<T, Depth extends 0[] = []> = unknown extends T
  ? readonly [string | number, ...(string | number)[]]
  : Depth['length'] extends 8
    ? KeyLists<unknown>
    : T extends readonly (infer Item)[]
      ? readonly [number] | readonly [number, ...KeyLists<Item, [...Depth, 0]>]
      : T extends Callable | Date | RegExp
        ? never
        : T extends object
          ? {
              [Key in keyof T]-?: readonly [Key] | readonly [Key, ...KeyLists<T[Key], [...Depth, 0]>]
            }[keyof T]
          : never

/** The same paths, dotted. `Any` may stand for an index, or for any key of an object. */
export type DottedPaths<T, Depth extends 0[] = [], Any extends string = never> = unknown extends T
  ? string
  : Depth['length'] extends 8
    ? string
    : T extends readonly (infer Item)[]
      ? `${number | Any}` | `${number | Any}.${DottedPaths<Item, [...Depth, 0], Any>}`
      : T extends Callable | Date | RegExp
        ? never
        : T extends object
          ? {
              [Key in keyof T & (string | number)]:
                `${Key | Any}` | `${Key | Any}.${DottedPaths<T[Key], [...Depth, 0], Any>}`
            }[keyof T & (string | number)]
          : never

export type PathIn<T> = DottedPaths<T> | KeyLists<T>

type Child<T, Key> = unknown extends T
  ? unknown
  : T extends readonly (infer Item)[]
    ? Item
    : Key extends keyof T
      ? T[Key]
      : Key extends `${infer Index extends number & keyof T}`
        ? T[Index]
        : never

export type ValueAt<T, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? ValueAt<Child<T, Key>, Rest>
  : Path extends readonly []
    ? T
    : Path extends readonly unknown[]
      ? unknown
      : Path extends keyof T
        ? string extends keyof T
          ? Path extends `${infer Key}.${infer Rest}`
            ? ValueAt<Child<T, Key>, Rest>
            : T[Path]
          : T[Path]
        : Path extends `${infer Key}.${infer Rest}`
          ? ValueAt<Child<T, Key>, Rest>
          : Child<T, Path>

/** A list of paths gives a list. */
export type Resolved<T> = unknown extends T
  ? string | string[]
  : T extends readonly unknown[]
    ? string[]
    : T extends string
      ? string
      : never
