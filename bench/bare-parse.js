// The floor for any codemod on Babel: read and parse each test file under the current folder, on one thread.
const fs = require('node:fs');
const { parse } = require('@babel/parser');

const TYPESCRIPT = ['typescript', 'decorators-legacy'];
const PLUGINS_BY_ENDING = Object.entries({
  '.js': ['jsx'],
  '.spec.ts': TYPESCRIPT,
  '.spec.tsx': [...TYPESCRIPT, 'jsx'],
});

for (const name of fs.readdirSync('.', { recursive: true })) {
  const [, plugins] = PLUGINS_BY_ENDING.find(([ending]) => name.endsWith(ending)) ?? [];
  if (plugins) parse(fs.readFileSync(name, 'utf8'), { sourceType: 'unambiguous', plugins });
}
