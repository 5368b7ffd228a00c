// test/released runs the same programs on the first release.
import test from 'ava'
import * as today from 'rcascade/load'
import { programsFor, runProgram } from '../helpers/programs'

for (const program of programsFor(today)) {
  test(program.title, (t) => {
    const warnings = runProgram(t, today, program)
    if (!program.error) t.regex(warnings, program.warns ?? /^$/)
  })
}
