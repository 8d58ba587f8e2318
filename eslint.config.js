const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

// Imports point one way: a folder of src/ may import from the rows below its own.
const LAYERS = [
  ['cli'],
  ['report'],
  ['verify'],
  ['project'],
  ['engine'],
  ['dialects'],
  ['jest', 'evidence'],
  ['syntax'],
];
const FOLDERS = [...LAYERS.flat(), 'compat'];

function onlyImports(folder, allowed) {
  const forbidden = FOLDERS.filter((name) => name !== folder && !allowed.includes(name));
  const pattern = { regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`, message: 'See docs/architecture.md.' };
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
}

module.exports = typescript.config(
  { ignores: ['dist', 'coverage', '__testfixtures__', 'example'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['src/{syntax,jest,dialects,engine}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression[left.type="MemberExpression"] > :function',
          message:
            "V8 makes such a function in the old generation, where it keeps the file's whole tree alive. Put it in a const or a literal.",
        },
      ],
    },
  },
  // `require` is how a heavy dependency is loaded only when a run needs it.
  { rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
  LAYERS.flatMap((row, index) => row.map((folder) => onlyImports(folder, LAYERS.slice(index + 1).flat()))),
  onlyImports('compat', []),
);
