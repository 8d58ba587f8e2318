const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');
const ownNames = require('./scripts/lint/own-names');

const TYPE_BY_REGEX = {
  selector: [
    'CallExpression[callee.property.name=/^(test|exec)$/]:matches([arguments.0.property.name="type"], [arguments.0.name="type"])',
    'CallExpression[callee.object.property.name="type"][callee.property.name=/^(match|startsWith|endsWith)$/]',
  ].join(', '),
  message: 'The compiler cannot check this. Use isOneOf or a family from syntax/ast.ts.',
};

const FUNCTION_IN_PROPERTY = {
  selector: 'AssignmentExpression[left.type="MemberExpression"] > :function',
  message:
    "V8 makes such a function in the old generation, where it keeps the file's whole tree alive. Put it in a const or a literal.",
};

module.exports = typescript.config(
  { ignores: ['dist', 'coverage', '__testfixtures__', 'example'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'own-names': ownNames } } },
    rules: {
      'local/own-names': 'error',
      'no-restricted-syntax': ['error', TYPE_BY_REGEX],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['src/{syntax,code,model,libraries,runners,targets,engine}/**'],
    rules: { 'no-restricted-syntax': ['error', TYPE_BY_REGEX, FUNCTION_IN_PROPERTY] },
  },
  // It defines the families of types.
  { files: ['src/syntax/ast.ts'], rules: { 'no-restricted-syntax': ['error', FUNCTION_IN_PROPERTY] } },
  // `require` is how a heavy dependency is loaded only when a run needs it.
  { rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['__tests__/**'], languageOptions: { globals: globals.jest } },
);
