const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const { parseWithBabel } = require('../../src/syntax/parse/babel');
const { parseWithMeriyah } = require('../../src/syntax/parse/meriyah');
const { parseJavaScript } = require('../../src/syntax/parse/javascript');

/** A tree as text, without what only one parser records and nothing reads. */
function outline(parsed) {
  return JSON.stringify(parsed, (key, value) => {
    if (key === 'extra') return value?.parenStart;
    if (/^(loc|interpreter|method)$/.test(key) || !value || value.length === 0) return undefined;
    if (typeof value !== 'object' || Array.isArray(value)) return value;
    const isSpare = ([name, field]) =>
      (name === 'kind' && field === 'init') || (name === 'expression' && field === true);
    const fields = Object.entries(value).filter((field) => !isSpare(field));
    return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

const expectSameTree = (text) => expect(outline(parseWithMeriyah(text))).toBe(outline(parseWithBabel(text, 'plain')));

test.each([
  '#!/usr/bin/env node\n// a\n/* b */ f(/** c */ 1) // d',
  '\uFEFFa\r\nb\rc\u2028"\u{1F600}".d',
  `'use strict'; "other"\n'no' + 1; function f() { 'use asm'; ('none'); }`,
  'x = [null, true, 0x1f, 1_0n, /[(]/giu, /(?i:a)/, "\\u0041", , ...b]',
  'x = { a, b: 1, [c]: 2, 3: 4, "d"() {}, get e() {}, set e(v) {}, async *[f](g = 1) {}, ...h }',
  'const { a = 1, b: [c, , ...d], ...e } = f; ({ g, h: (i) } = j); (k) = (l)++',
  'class A extends (B) { static #a = 1; b; constructor() { super(); new.target } get #c() { return #a in this.#a } static {} }',
  'a?.b.c(d)?.[e]; (a?.b).c; (a?.b)?.(); a.b.c?.d; f(a?.b).c; (a?.b()).c?.d',
  'import a, { b as c, "d" as e } from "f" with { type: "json" }; import * as g from "h"; import("i", j); import.meta.url',
  'export const a = 1; export { a as b }; export { c } from "d"; export * from "e"; export default (async () => {});',
  'a`\\u`; `b${c}\r\n${`d`}`',
  '<a.b c="&amp;" d={e} {...f} g:h>&lt;{/* i */}<>{j}</></a.b>',
  'a: for await (const b of c) { continue a } try {} catch {} switch (d) { case (1): default: }',
])('both parsers give the same tree for %j', expectSameTree);

test('and for any expression', () => {
  const forms = [
    '(A)',
    'A.b',
    'A?.b',
    'A[B]',
    'A?.[B]',
    'A(B)',
    'A?.(B)',
    'new A(B)',
    'A, B',
    'A ? B : 1',
    'A + B',
    '!A',
  ];
  forms.push('await A', 'a = A', '() => A', '[A, ...B]', '{ a: A, [B]() {} }', '`${A}`', '<a b={A} />', 'A /* c */');
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      fc.constantFrom('a', '1', "'s'", 'null', '/r/', 'this'),
      fc
        .tuple(fc.constantFrom(...forms), tie('expression'), tie('expression'))
        .map(([form, a, b]) => form.replace(/[AB]/g, (hole) => (hole === 'A' ? a : b))),
    ),
  }));
  let compared = 0;
  const holds = fc.property(expression, (text) => {
    if (!parseWithMeriyah(text)) return;
    compared += 1;
    expectSameTree(text);
  });
  fc.assert(holds, { seed: 9, numRuns: 1000 });
  expect(compared).toBeGreaterThan(500);
});

test.each(['chai/lib', 'mocha/lib/reporters', 'sinon/lib/sinon/util'])('and for the files of %s', (name) => {
  const folder = path.join(__dirname, '../../node_modules', name);
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) expectSameTree(fs.readFileSync(path.join(folder, file), 'utf8'));
});

test.each(['with (a) b = 010', 'let a: number', '@a class B {}', 'export * as a from "b"', 'if (a) return'])(
  'Babel takes over for %j',
  (text) => {
    expect(parseWithMeriyah(text)).toBeUndefined();
    expect(parseJavaScript(text, 'a.js').program.body).toHaveLength(1);
  },
);

test('a file that names Flow is read as Flow, although it is valid without', () => {
  const typeOf = (text) => parseJavaScript(text, 'a.js').program.body[0].expression.type;
  expect([typeOf('f<T>(x)'), typeOf('// @flow\nf<T>(x)')]).toEqual(['BinaryExpression', 'CallExpression']);
});

test('a name that is declared twice is an error', () => {
  expect(() => parseJavaScript('let a; let a;', 'a.js')).toThrow('already been declared');
});
