// Stands in a made-up home and project. Flags pass through: npm run demo -- --port 1
const { join } = require('node:path')

process.env.HOME = process.env.USERPROFILE = join(__dirname, 'home')
process.env.demoshop_db__user ??= 'from-a-variable'
process.chdir(join(__dirname, 'project'))

console.log(require('rcascade')('demoshop', { port: 2468, db: { ssl: false } }))
