// An ESLint rule: a library, a runner or a target is named only in its own folder. Comments may name any.
const fs = require('node:fs');
const path = require('node:path');

const SOURCE = path.join(__dirname, '../../src');

/** How a folder's name is spelt in code, where that is not the name itself. `standalone` is an ordinary word, and `require.cache` is Node's own. */
const SPELLINGS = { expect1: ['expect 1', 'expect legacy'], standalone: [], 'require-cache': [] };

const MAY_NAME_ANY = [
  'registry.ts',
  // The shim speaks several APIs.
  'compat/',
  // `--runner mocha` uses Jest's packages.
  'targets/standalone/',
  // The tools that are not migrated, such as jest-extended.
  'libraries/shared/lookalikes.ts',
  // One target is another runner to the files that stay on it.
  'packages/other-runners.ts',
];

/** Packages that join two libraries or runners. Their names belong to both. */
const BRIDGES = /sinon-chai|should-sinon|jest-jasmine2/g;

/** Node's own module, as a specifier or in a pattern for one. It is no name of the library that migrates its uses. */
const NODE_MODULE = /\bnode:(\)\?)?assert/g;

const OWNERS = ['libraries', 'runners', 'targets'].flatMap((kind) =>
  fs
    .readdirSync(path.join(SOURCE, kind))
    .filter((name) => name !== 'shared')
    .map((name) => ({ name, folder: `${kind}/${name}/`, spellings: SPELLINGS[name] ?? [name.replaceAll('-', ' ')] })),
);

/** `isMochaFile`, `MOCHA_FILE` and `/\bmocha\b/` all hold the word `mocha`, and `chain` does not hold `chai`. */
function wordsIn(text) {
  const words =
    text
      .replace(BRIDGES, ' ')
      .replace(NODE_MODULE, ' ')
      .replace(/\\[a-z]/gi, ' ')
      .match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|\(/g) ?? [];
  return ` ${words.join(' ').toLowerCase()} `;
}

module.exports = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { foreign: '{{name}} is named outside src/{{folder}}. See docs/architecture.md.' },
  },
  create(context) {
    const file = path.relative(SOURCE, context.filename).replaceAll(path.sep, '/');
    if (MAY_NAME_ANY.some((start) => file.startsWith(start))) return {};
    // A runner with its own assertions has a folder among the libraries too.
    const own = OWNERS.find(({ folder }) => file.startsWith(folder));
    const others = OWNERS.filter(({ name }) => name !== own?.name);
    return {
      Program({ tokens }) {
        for (const { value, loc } of tokens) {
          const words = wordsIn(value);
          const owner = others.find(({ spellings }) => spellings.some((each) => words.includes(` ${each} `)));
          if (owner) context.report({ loc, messageId: 'foreign', data: owner });
        }
      },
    };
  },
};
