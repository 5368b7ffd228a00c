// A file that `describe` makes is checked in, so it must be the same on each run and machine.
import { homedir, tmpdir } from 'node:os'
import { join, sep } from 'node:path'
import type { Context } from '../../context/context'
import { isSame } from '../../core/differences'
import { isContainer, type Path } from '../../core/tree'
import { Shape } from '../../keys/shape'
import { jsonSchemaOf } from '../../schema/describe'
import type { StandardSchema } from '../../schema/standard'

/** A schema works out a default such as `randomUUID` or `Date.now` each time that it is asked. */
export function steadinessOf(
  schema: StandardSchema | undefined,
  context: Context,
  isForFile: boolean,
): (value: unknown, path: Path) => boolean {
  const folders = [context.home, context.cwd, homedir(), tmpdir()].filter(
    (folder) => folder && folder !== sep && folder !== '/tmp',
  )
  const isLocal = (value: unknown): boolean =>
    isContainer(value)
      ? Object.values(value).some(isLocal)
      : (typeof value === 'string' || value instanceof URL) &&
        folders.some(
          (folder) => `${value}`.endsWith(`${folder}`) || `${value}`.includes(join(`${folder}`, sep)),
        )

  // Long enough for the clock to have moved on.
  if (schema) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
  const root = schema && jsonSchemaOf(schema)
  const again = new Shape({ schemas: root ? [root] : [], root })
  const defaultsAt = (shape: Shape, path: Path): unknown[] => shape.at(path).nodes.map((node) => node.default)
  const partsAt = (shape: Shape, path: Path): unknown[] =>
    path.flatMap((_key, depth) =>
      defaultsAt(shape, path.slice(0, depth + 1)).map((value) =>
        path.slice(depth + 1).reduce((inner, key) => Object(inner)[key], value),
      ),
    )
  const { declared } = context.engine
  const isGiven = (path: Path): boolean => !path.includes('*') && declared.at(path).samples.length > 0
  return (value, path) =>
    !(isForFile && isLocal(value)) && (isGiven(path) || isSame(partsAt(declared, path), partsAt(again, path)))
}
