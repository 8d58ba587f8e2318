// The floor for any codemod on Babel: read and parse each file under the current folder, on one thread.
const fs = require('node:fs');
const { parse } = require('@babel/parser');

for (const name of fs.readdirSync('.', { recursive: true })) {
  if (name.endsWith('.js')) parse(fs.readFileSync(name, 'utf8'), { sourceType: 'unambiguous', plugins: ['jsx'] });
}
