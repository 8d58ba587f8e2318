const { execFileSync } = require('node:child_process');
const path = require('node:path');

const ROOT = path.join(__dirname, '../..');

test('the text report loads picocolors, the lists of edges and matchers and the escapes, and no other format', () => {
  const script = `
    const { OPTIONS, verifiedReport } = require('./__tests__/report/samples');
    require('./dist/registry');
    require('./dist/code/target-api');
    const before = new Set(Object.keys(require.cache));
    require('./dist/report').renderReport(verifiedReport(), 'text', OPTIONS);
    console.log(JSON.stringify(Object.keys(require.cache).filter((file) => !before.has(file))));`;
  const output = execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' });
  const loaded = JSON.parse(output).map((file) =>
    file.replaceAll(path.sep, '/').replace(/.*\/(dist|node_modules)\//, ''),
  );
  expect(loaded.filter((file) => !file.startsWith('report/')).sort()).toEqual([
    'code/assertion.js',
    'code/extended-matchers.js',
    'engine/json.js',
    'engine/result.js',
    'model/counts.js',
    'model/edges.js',
    'picocolors/picocolors.js',
    'syntax/ast.js',
    'syntax/lists.js',
  ]);
  expect(loaded.filter((file) => /html|sarif|markdown|notices|explain/.test(file))).toEqual([]);
});
