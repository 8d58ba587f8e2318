const { Verifiable, allSame, sitesOf } = require('../../../verify/projects');

jest.setTimeout(180_000);

const VITEST = { modules: { vitest: 'vitest', '.bin/vitest': '.bin/vitest' }, hasJest: false };
const CHAI = "const { expect } = require('chai');\n";

test('a Mocha suite keeps every kind of outcome, and values from the run decide a site', async () => {
  const files = {
    'test/a.js': `${CHAI}
describe('rows', () => {
  it('is empty', () => { expect(JSON.parse('[]')).to.be.empty; });
  it('twin', () => expect(1).to.equal(2));
  it('twin', () => expect(1).to.equal(1));
  it.skip('skipped', () => {});
  it('pending');
  it('skips itself', function () { this.skip(); });
  it('throws late', (done) => { setTimeout(() => { throw new Error('late'); }); });
});
describe('blocked', () => {
  before(() => { throw new Error('no set-up'); });
  it.skip('aside', () => {});
  it('first', () => {});
  it('second', () => {});
});
`,
    'test/b.js': "it('has its turn', () => {});\n",
  };
  const project = new Verifiable(files, { ...VITEST, test: 'mocha --bail' });
  const report = await project.verify('--runner=vitest', '--no-types');
  expect(report.verification).toMatchObject(allSame(9, 3));
  expect(sitesOf(report)[0]).toMatchObject({ grade: 'exact', evidence: 'run' });
  expect(JSON.stringify(report)).not.toMatch(/jest/i);
  expect(project.sandboxes).toEqual([]);
});

test('a test that only Vitest breaks is reported with its error, and so is a file that does not load', async () => {
  const files = {
    'test/a.js': `${CHAI}it('knows its runner', () => { if (process.env.VITEST) throw new Error('other runner'); expect(1).to.equal(1); });\n`,
    'test/b.js': "if (process.env.VITEST) throw new Error('no load');\nit('loads', () => {});\n",
  };
  const { verification, status } = await new Verifiable(files, VITEST).verify('--runner=vitest', '--no-types');
  expect(verification.changed).toMatchObject([
    { test: 'knows its runner', after: 'failed', cause: expect.stringContaining('Error: other runner') },
    { test: 'loads', after: 'not run', cause: expect.stringContaining('Error: no load') },
  ]);
  expect(status).not.toBe(0);
});

test('a suite that is on Vitest already is probed in its workers', async () => {
  const spec = (text) => `import { it } from 'vitest';
import chai from 'chai';
it('is empty', () => { chai.expect(JSON.parse('${text}')).to.be.empty; });
`;
  const files = { 'a.test.mjs': spec('[]'), 'b.test.mjs': spec('[1]') };
  const manifest = { devDependencies: { vitest: '^4.1.0' } };
  const project = new Verifiable(files, { ...VITEST, test: 'vitest run --bail=1', manifest });
  const report = await project.verify('--runner=vitest', '--no-types');
  expect(report.verification).toMatchObject(allSame(2, 2));
});
