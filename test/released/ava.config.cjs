module.exports = {
  ...require('../../package.json').ava,
  files: ['test/released/*.test.ts'],
  timeout: '10m',
}
