const path = require('node:path');
const { RuleTester } = require('eslint');
const rule = require('../../scripts/lint/own-names');

const at = (file, code) => ({ filename: path.join(__dirname, '../../src', file), code });
const refused = (file, code, name) => ({ ...at(file, code), errors: [{ message: new RegExp(`^${name} is named`) }] });

new RuleTester().run('own-names', rule, {
  valid: [
    at('libraries/chai/a.js', "load('chai')"),
    at('engine/a.js', 'const chain = 1; // as in chai'),
    at('engine/a.js', "const example = 'expect(1)'"),
    at('targets/jest/a.js', "load('node:assert')"),
    at('targets/jest/a.js', 'const specifier = /^(node:)?assert$/'),
    at('registry.ts', 'const all = [chai, mocha]'),
  ],
  invalid: [
    refused('engine/a.js', 'const isMochaFile = true', 'mocha'),
    refused('engine/a.js', "const library = 'node-assert'", 'node-assert'),
    refused('tooling/coverage/patterns.ts', "const config = 'ava.config.js'", 'ava'),
    refused('libraries/chai/a.js', "const reason = 'Jest refuses it'", 'jest'),
    refused('libraries/chai/a.js', "const reason = 'as expect@1 does'", 'expect1'),
    refused('targets/jest/a.js', String.raw`const hint = /\bchai\b/`, 'chai'),
  ],
});
