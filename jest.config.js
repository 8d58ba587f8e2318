module.exports = {
  roots: ['<rootDir>/__tests__', '<rootDir>/src'],
  testMatch: ['<rootDir>/__tests__/**/*.test.{js,ts}'],
  transform: { '\\.[jt]s$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // chai 6 is published as an ES module only.
  transformIgnorePatterns: ['/node_modules/(?!chai6/)', '<rootDir>/dist/'],
  maxWorkers: '100%',
  // Many tests start the command line, Mocha or Jest in a child process.
  testTimeout: 180_000,
};
