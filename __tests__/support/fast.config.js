// The tests of the rules and the engine, but for the slowest: chai in three versions, and whole projects.
const base = require('../../jest.config');

module.exports = {
  ...base,
  rootDir: '../..',
  testMatch: [
    '<rootDir>/__tests__/{syntax,code,engine,libraries}/**/*.test.js',
    '<rootDir>/__tests__/fixtures.test.js',
  ],
  testPathIgnorePatterns: ['/(versions|project)\\.test\\.js$'],
};
