// Where several rewrites are faithful, the one that reads best is taken.
const { migrate } = require('../../support/verdicts');

const HEAD = "const chai = require('chai');\nconst { assert, expect } = chai;\nconst should = chai.should();\n";

test.each([
  ["e.should.have.property('code').that.equals(500);", "expect(e).toHaveProperty('code', 500);"],
  ["expect(e).to.have.property('path').and.eql([1]);", "expect(e).toHaveProperty('path', [1]);"],
  ["expect(e).to.have.property('length').that.equals(2);", 'expect(e.length).toBe(2);'],
  ["expect(e).to.have.property('path').with.length(2);", 'expect(e.path).toHaveLength(2);'],
  ['e.should.not.be.null;', 'expect(e).toEqual(expect.anything());'],
  ['assert.strictEqual(3, total);', 'expect(total).toBe(3);'],
  ['names.forEach(assert.isOk);', 'names.forEach((value) => expect(value).toBeTruthy());'],
  ['run().then(should.fail);', "run().then(() => {\n  throw new Error('This should not be reached');\n});"],
  ['run().catch(should.fail);', 'run().catch((error) => {\n  throw new Error(error);\n});'],
])('%s', (before, after) => {
  expect(migrate(HEAD + before).code).toBe(after);
});

test.each([
  ['const rows = [];', 'expect(rows.length).toBe(2);'],
  ['const rows: string[] = [];', 'expect(rows).toHaveLength(2);'],
])('in TypeScript, after %s', (declaration, wanted) => {
  const text = `import { expect } from 'chai';\n${declaration}\nexpect(rows.length).to.equal(2);\n`;
  expect(migrate(text, { path: 'a.test.ts' }).code).toContain(wanted);
});
