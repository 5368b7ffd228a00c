module.exports = {
  ...require('../../package.json').ava,
  files: ['test/windows/*.test.ts'],
  timeout: '10m',
  // The files share one Wine, and the races in them want the cores to themselves.
  concurrency: 1,
}
