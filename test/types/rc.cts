import rc = require('rcascade')
import type peer from 'rc'
import { parse } from 'rcascade/lib/utils'

const config = rc('app', { port: 2468, db: { host: 'localhost' } })
config.port satisfies number
config.db.host satisfies string
config.configs satisfies string[] | undefined
config._ satisfies string[]
config.anyFlag.readsUnchecked()
// @ts-expect-error the type follows the defaults
config.port satisfies string

rc('app', { a: 1 }, { verbose: true }).verbose satisfies boolean
rc('app', 'defaults.json', null, JSON.parse).config satisfies string | undefined
rc<{ port: number }>('app', { port: 1 }).port satisfies number
rc<{ a: 1 }, { b: 2 }>('app', { a: 1 }, { b: 2 }).b satisfies 2
// @ts-expect-error a name is a string
rc(1)

// Code that is typed against @types/rc compiles.
rc satisfies typeof peer

parse('a=1').a satisfies string
