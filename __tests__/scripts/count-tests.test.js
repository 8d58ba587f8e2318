const { countTests } = require('../../scripts/trial/count-tests');

test.each([
  ['Mocha', '\n  3 passing (5ms)\n  1 pending\n  2 failing\n\n  1) a\n'],
  ['Jest', 'Test Suites: 1 failed, 1 passed, 2 total\nTests:       2 failed, 1 skipped, 3 passed, 6 total\n'],
  ['Vitest', ' Test Files  1 failed (1)\n      Tests  \x1b[31m2 failed\x1b[39m | 3 passed (5)\n'],
  ['Jasmine', '6 specs, 2 failures, 1 pending spec\n'],
  ['jasmine-spec-reporter', 'Executed 5 of 6 specs (2 FAILED) (1 PENDING) in 1 sec.\n'],
  ['AVA', '  2 tests failed\n  3 tests passed\n'],
  ['tape', '# a\nok 1\nok 2\n# b\nok 3\n# c\n# d\nnot ok 4\n# SKIP e\n# f\nnot ok 5\n\n1..5\n# tests 5\n# pass  3\n'],
  ['two runs', '  1 passing (1ms)\n  2 failing\nTests:       2 passed, 2 total\n'],
])('the summary of %s is read', (_, output) => {
  expect(countTests(output)).toEqual({ passed: 3, failed: 2 });
});
