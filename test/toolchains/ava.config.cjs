module.exports = {
  ...require('../../package.json').ava,
  files: ['test/toolchains/*.test.ts'],
  timeout: '10m',
}
