module.exports = {
  ...require('../package.json').ava,
  files: ['test/**/*.long.test.ts'],
  timeout: '10m',
}
