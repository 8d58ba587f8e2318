// The tests of the syntax, the printers and the engine, and one fixture for each family of rules.
const base = require('../../jest.config');

module.exports = {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/__tests__/{syntax,code,engine}/**/*.test.js', '<rootDir>/__tests__/fixtures.test.js'],
  testPathIgnorePatterns: ['/project\\.test\\.js$'],
};
