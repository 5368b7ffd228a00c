import rc from 'rcascade'
import * as whole from 'rcascade'
import utils, { find } from 'rcascade/lib/utils'

rc('app', { port: 2468 }).port satisfies number
find('.apprc') satisfies string | undefined
utils.file('a', 'b') satisfies string | undefined
// @ts-expect-error the type follows the defaults
rc('app', { port: 2468 }).port satisfies string
whole.default('app', { port: 2468 }).port satisfies number
