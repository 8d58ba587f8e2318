const fs = require('node:fs');
const path = require('node:path');
const { dependencies } = require('../package.json');
const { isRelative, loadsOf } = require('../src/syntax/analysis/modules');
const { SourceFile } = require('../src/syntax/source-file');

const SOURCE = path.join(__dirname, '../src');

// Much is loaded lazily, and the tests' own packages bring many others along, so a missing one could go unseen.
test('the source loads exactly the packages that it declares', () => {
  const files = fs.readdirSync(SOURCE, { recursive: true }).filter((name) => /\.m?ts$/.test(name));
  const loads = files.flatMap((name) =>
    loadsOf(new SourceFile(name, fs.readFileSync(path.join(SOURCE, name), 'utf8'))),
  );
  const packages = loads
    .filter(({ specifier }) => !isRelative(specifier) && !specifier.startsWith('node:'))
    .map(({ specifier }) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  // The shim hands chains to the project's own chai, and `sarif` holds only types.
  expect([...new Set(packages)].filter((name) => name !== 'chai' && name !== 'sarif').sort()).toEqual(
    Object.keys(dependencies).sort(),
  );
});
