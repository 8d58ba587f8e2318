// Imports that go leave the paragraphs around them as they were.
const { migrate } = require('../support/verdicts');

const TEST = "it('a', () => expect(x).to.be.true);";

test.each([
  ["import x from 'x';|import chai from 'chai';||const { expect } = chai;|", "import x from 'x';||"],
  ["import x from 'x';|import chai from 'chai';||const { expect } = chai;||", "import x from 'x';||"],
  ["import x from 'x';|import chai from 'chai';|const { expect } = chai;|", "import x from 'x';|"],
  ["import chai from 'chai';||const { expect } = chai;|", ''],
])('%s', (before, after) => {
  for (const newline of ['\n', '\r\n']) {
    const { code } = migrate(before.replaceAll('|', newline) + TEST);
    expect(code.slice(0, code.indexOf('it('))).toBe(after.replaceAll('|', newline));
  }
});

test('an import that takes the place of a group keeps the blank line below it', () => {
  const head =
    "import chai from 'chai';\nimport subset from 'chai-subset';\n\nchai.use(subset);\nconst { expect } = chai;\nconst x = true;\n";
  expect(migrate(head + TEST, { runner: 'mocha' }).code).toMatch(/'expect';\n\nconst x/);
});
