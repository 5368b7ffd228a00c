import rc from '../../index'
import { codeOf } from '../core/fault'

const name = process.argv[2]

if (name === undefined) {
  console.error('Usage: rc NAME [flags]\nPrints the configuration of the app NAME as JSON.')
  process.exitCode = 2
} else {
  try {
    console.log(JSON.stringify(rc(name), null, 2))
  } catch (error) {
    if (!codeOf(error)?.startsWith('RCASCADE_')) throw error
    console.error((error as Error).message)
    process.exitCode = 1
  }
}
