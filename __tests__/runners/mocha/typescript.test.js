const path = require('node:path');
const ts = require('typescript');
const { Project, ROOT } = require('../../support/project');
const { migrate } = require('./both-runners');

const SOURCE = `
  import { describe, it, before, type Context, type Done } from 'mocha';

  declare function load(): Promise<number>;
  declare function use(...values: unknown[]): number;

  describe('variables', function (this: Mocha.Suite) {
    this.timeout(5000);
    before('connect', async function (this: Context) { this.db = await load(); });
    beforeEach(function () { this.row = this.currentTest!.title; });
    afterEach(function () { if (this.currentTest!.state === 'failed') use(); });
    it('reads', function (done: Done) { use(this.db.rows, this.row); done(); });
    it('returns', (): number => 1);
    it('calls', () => use());
    it('retries', function () { this.retries(1); [1].forEach(function (n) { use(n); }); });
  });

  describe('objects', function () {
    before(function () { this.db = 1; });
    it('hands on', function () { use(this); });
  });`;

it.each([
  ['use', ['jest']],
  ['import', []],
])('the output compiles with --globals %s', (globals, types) => {
  const { code, sites } = migrate(SOURCE, { path: 'a.ts', globals });
  expect(sites.filter(({ grade }) => grade === 'kept')).toEqual([]);
  expect(migrate(code, { path: 'a.ts', globals }).code).toBe(code);
  const project = new Project({ 'a.ts': code }, { '@jest/globals': '@jest/globals' });
  const typeRoots = [path.join(ROOT, 'node_modules/@types')];
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types,
    typeRoots,
  };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([project.path('a.ts')], options));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
});
