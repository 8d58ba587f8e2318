// Many tests start the built command line. So that c8 can add the two up, all of them run the build here.
const base = require('../../jest.config');

module.exports = {
  ...base,
  rootDir: '../..',
  moduleNameMapper: { '^(?:\\.\\./)+src(/.*)?$': '<rootDir>/dist$1' },
};
