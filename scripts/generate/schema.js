// The report's schema, with its enums of dialects, categories and edges filled in. The rest of it is written by hand.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { DIALECT_NAMES } = require('../../dist/choices');
const { CATEGORIES } = require('../../dist/model/site');
const { EDGES } = require('../../dist/model/edges');

const FILE = path.join(__dirname, '../../schema/report.schema.json');
const PRETTIER = path.join(__dirname, '../../node_modules/prettier/bin/prettier.cjs');
const ENUMS = { dialect: DIALECT_NAMES, category: CATEGORIES, edges: Object.keys(EDGES) };

function schema() {
  const before = fs.readFileSync(FILE, 'utf8');
  let text = before;
  for (const [field, values] of Object.entries(ENUMS)) {
    const fieldsEnum = new RegExp(String.raw`("${field}": \{[^]*?"enum": )(\[[^\]]*\])`);
    const [, , listed] = fieldsEnum.exec(text);
    if (String(JSON.parse(listed)) !== String(values)) text = text.replace(fieldsEnum, `$1${JSON.stringify(values)}`);
  }
  return [[FILE, text === before ? text : formatted(text)]];
}

const formatted = (input) =>
  execFileSync(process.execPath, [PRETTIER, '--stdin-filepath', FILE], { input, encoding: 'utf8' });

module.exports = { schema };
