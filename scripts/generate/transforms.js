// A jscodeshift transform for each dialect, and one for all.
const path = require('node:path');
const { DIALECT_NAMES } = require('../../dist/choices');

const FOLDER = path.join(__dirname, '../../transforms');
const TYPES = `import type { Transform } from '../dist/transform.js';

declare const transform: Transform;
export = transform;
`;

const filesOf = (name, argument) => [
  [path.join(FOLDER, `${name}.js`), `module.exports = require('../dist/transform.js').transformFor(${argument});\n`],
  [path.join(FOLDER, `${name}.d.ts`), TYPES],
];

const transforms = () => [...filesOf('all', ''), ...DIALECT_NAMES.flatMap((name) => filesOf(name, `['${name}']`))];

module.exports = { transforms };
