// The rules for imports within src/. They count type imports and lazy `require`s too. See docs/architecture.md.

// Imports point one way: a row may import only from the rows below it.
const LAYERS = [
  ['cli'],
  ['report'],
  ['verify'],
  ['project'],
  ['engine'],
  ['registry.ts'],
  ['libraries', 'runners', 'targets'],
  ['tooling'],
  ['model'],
  ['code', 'evidence', 'packages'],
  ['syntax'],
];

const anyOf = (names) => `^src/(${names.join('|')})(/|$)`;

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((name) => ({
    name: `layer-of-${name}`,
    from: { path: anyOf([name]) },
    to: { path: anyOf([...LAYERS.slice(0, index + 1).flat(), 'compat']), pathNot: anyOf([name, 'libraries/shared']) },
  })),
);

const rules = [
  { name: 'no-circles', from: {}, to: { circular: true } },
  ...layerRules,
  {
    name: 'only-the-registry-imports-a-library-runner-or-target',
    from: { pathNot: anyOf(['registry.ts', 'libraries', 'runners', 'targets']) },
    to: { path: anyOf(['libraries', 'runners', 'targets']), pathNot: anyOf(['libraries/shared']) },
  },
  {
    name: 'no-library-runner-or-target-imports-another',
    from: { path: '^src/(libraries|runners|targets)/([^/]+)/' },
    to: { path: '^src/$1/', pathNot: '^src/$1/($2|shared)/' },
  },
  {
    name: 'shared-rules-are-for-the-seams-and-above',
    from: { path: anyOf(['tooling', 'model', 'code', 'evidence', 'packages', 'syntax']) },
    to: { path: anyOf(['libraries/shared']) },
  },
  { name: 'the-shim-stands-apart', from: { path: '^src/compat/' }, to: { path: '^src/', pathNot: '^src/compat/' } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { includeOnly: '^src/', tsPreCompilationDeps: true, tsConfig: { fileName: 'tsconfig.json' } },
};
