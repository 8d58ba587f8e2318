// Compiles src/ to dist/ in a second or two. It checks no types and writes no declarations: `npm run build` does both.
const fs = require('node:fs');
const path = require('node:path');
const { transformFileSync } = require('@swc/core');

const ROOT = path.join(__dirname, '..');

fs.rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
for (const name of fs.readdirSync(path.join(ROOT, 'src'), { recursive: true })) {
  if (!/\.m?ts$/.test(name)) continue;
  const { code } = transformFileSync(path.join(ROOT, 'src', name), {
    jsc: { parser: { syntax: 'typescript' }, target: 'es2022' },
    module: { type: name.endsWith('.mts') ? 'es6' : 'commonjs', ignoreDynamic: true },
  });
  const output = path.join(ROOT, 'dist', name.replace(/ts$/, 'js'));
  fs.mkdirSync(path.dirname(output), { recursive: true });
  fs.writeFileSync(output, code);
}
require('./bundle-command');
