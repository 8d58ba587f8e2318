// The floor for any codemod on Babel: read and parse each file under the current folder, on one thread.
const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('@babel/parser');

const TYPESCRIPT = ['typescript', 'decorators-legacy'];
const PLUGINS = { '.js': ['jsx'], '.ts': TYPESCRIPT, '.tsx': [...TYPESCRIPT, 'jsx'] };

for (const name of fs.readdirSync('.', { recursive: true })) {
  const plugins = PLUGINS[path.extname(name)];
  if (plugins) parse(fs.readFileSync(name, 'utf8'), { sourceType: 'unambiguous', plugins });
}
