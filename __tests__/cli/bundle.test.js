const fs = require('node:fs');
const path = require('node:path');
const { migrateProject } = require('../../dist');
const { Project, ROOT } = require('../support/project');

const COMMAND = path.join(ROOT, 'dist/command');

test('each file of the bundled command loads, and finds the scripts that it starts', () => {
  const files = fs.readdirSync(COMMAND).filter((name) => name !== 'worker.js');
  const script = `for (const name of process.argv.slice(1)) {
    require(name);
    const text = require('fs').readFileSync(name, 'utf8');
    for (const [, child] of text.matchAll(/require\\.resolve\\("(\\.\\.[^"]*)"\\)/g))
      console.log(require.resolve(child, { paths: [${JSON.stringify(COMMAND)}] }));
  }`;
  const { stdout, stderr, status } = new Project().run(process.execPath, [
    '-e',
    script,
    ...files.map((name) => path.join(COMMAND, name)),
  ]);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  expect(stdout).toContain(path.join(ROOT, 'dist/verify/runtime/preload.js'));
});

test.each(['jest', 'vitest'])(
  'for %s, the command reports a file of many sites as the library does',
  async (runner) => {
    const tests = Array.from(
      { length: 1001 },
      (_, i) => `it('é ${i}', () => { expect(load(${i})).to.eql({ a: 'é' }); });`,
    );
    const project = new Project({
      'package.json': { scripts: { test: 'mocha' }, devDependencies: { chai: '^4', mocha: '^10' } },
      'test/a.js': `const { expect } = require('chai');\n${tests.join('\n')}\n`,
    });
    const { status, ...printed } = project.migrate('--dry-run', '--runner', runner);
    const report = await migrateProject({ cwd: project.root, dryRun: true, runner });

    expect(status).toBe(0);
    expect(report.files.flatMap(({ sites }) => sites)).toHaveLength(1001);
    expect(printed).toEqual(JSON.parse(JSON.stringify(report)));
  },
);
