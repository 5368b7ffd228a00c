import test from 'ava'
import { programsFor, runProgram } from '../helpers/programs'
import { RELEASES } from './releases'

const first = RELEASES[0].entry('/load')
for (const program of programsFor(first))
  test(`the first release: ${program.title}`, (t) => void runProgram(t, first, program))
