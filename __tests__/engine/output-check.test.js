const { migrateText } = require('../../src/engine/migrate-text');

/** Migrates a test as a faulty rule would, which puts text around the assertion. */
function migrateWrapped(path, subject, before, after) {
  const text = `import { expect } from 'chai';\nit('a', async () => {\n  expect(${subject}).to.be.ok;\n});\n`;
  const review = (site) => {
    Object.assign(site, { kind: 'edit', apply: ({ edits }) => edits.wrap(site.node, before, after) });
    return { grade: 'exact', edges: [] };
  };
  return migrateText(path, text, { dialects: ['chai'] }, { review });
}

describe.each([
  ['a.js', 'await a'],
  ['a.jsx', '<a>{await b}</a>'],
  ['a.ts', '(await a) as B'],
  ['a.ts', 'f<B>((await a)!, (b: B): C => b satisfies C)'],
])('in %s, on %s', (path, subject) => {
  test('a rewrite that parses is written', () => {
    expect(migrateWrapped(path, subject, 'f(async () => ', ')').output).toContain('f(async () => expect(');
  });

  test.each([
    ['an open bracket', 'f(', ''],
    ['a name that is declared twice', 'const x = 1, x = ', ''],
    ['an await in a plain function', 'f(() => ', ')'],
  ])('a rewrite with %s fails the file', (_, before, after) => {
    const { report, output } = migrateWrapped(path, subject, before, after);
    expect(report).toMatchObject({ status: 'failed', reason: expect.stringContaining('would not parse') });
    expect(output).toBeUndefined();
  });
});
