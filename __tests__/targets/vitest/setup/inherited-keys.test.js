// Keys that tests give Object.prototype stay there for later files, and do not stop Vitest.
const { ASSERT, projectOf } = require('./project');

const KEYS = `${ASSERT}const keys = () => { const all = []; for (const key in {}) all.push(key); return all.join(); };\n`;

test('keys that are added as a file loads, and in a test', () => {
  const project = projectOf('mocha', {
    'test/a.js': `${KEYS}Object.prototype.early = 1;
it('passes: adds one', () => { Object.prototype.late = 2; assert.equal(keys(), 'early,late'); });`,
    'test/b.js': `${KEYS}it('passes: finds both', () => assert.equal(keys(), 'early,late'));
it('fails: finds none', () => assert.equal(keys(), ''));
it('passes: deletes one', () => { delete Object.prototype.late; });`,
    'test/c.js': `${KEYS}it('passes: finds the other', () => assert.equal(keys() + {}.early, 'early1'));`,
  });
  expect(project.expectSameRun(5).repairs).toContain('inherited-keys');
}, 60_000);
