// The probes' stand-ins for Vitest's matchers, held against the real ones.
const path = require('node:path');
const { Project, ROOT } = require('../../../support/project');

const SPEC = `
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';

const { matchersOf } = createRequire(import.meta.url)(${JSON.stringify(path.join(ROOT, 'dist/verify/runners.js'))});
const probes = matchersOf('vitest')((parameters, body) => Function(...parameters, body), () => undefined);

const coded = (code) => Object.assign(new Error('a'), { code });
const errors = [new Error('a'), new TypeError('a'), new Error('a', { cause: 1 }), coded(1), coded(2)];
const values = [...errors, ...errors.map((error) => [error]), new Set([1]), new Set([2]), [1], { length: 1 }, 'a1', 1, null];
const throwers = errors.map((error) => () => { throw error; });
const CASES = {
  toEqual: [values, values],
  toStrictEqual: [values, values],
  toContainEqual: [[[new Set([1])], [1], errors.slice(0, 1)], values],
  toContain: [['a1', [1], new Set([1])], [1, 2, 'a']],
  toHaveLength: [values, [1, '1', 2]],
  toBeTypeOf: [values, ['object', 'string']],
  toBeNullable: [[null, undefined, 0], [undefined]],
  toBeOneOf: [[1, 'a'], [[], [1], ['b']]],
  toThrow: [[...throwers, () => {}], [...errors, Error, TypeError, '', 'a', /b/, undefined]],
};

function passes(check) {
  try {
    return check() !== false;
  } catch {
    return false;
  }
}

for (const [matcher, [subjects, args]] of Object.entries(CASES)) {
  it(matcher, () => {
    const verdicts = (check) => subjects.map((subject) => args.map((arg) => +passes(() => check(subject, arg))).join(''));
    const real = verdicts((subject, arg) => void expect(subject)[matcher](arg));
    expect(real.join('')).toMatch(/01|10/);
    expect(verdicts((subject, arg) => probes.matches(matcher, false, [subject, arg]))).toEqual(real);
  });
}
`;

test("the probes' matchers give Vitest's verdicts where it parts from Jest", () => {
  const project = new Project({ 'matchers.test.mjs': SPEC }, { vitest: 'vitest' });
  const command = [path.join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'];
  const { stdout, stderr } = project.run(process.execPath, command, { env: { NO_COLOR: '1' } });
  expect(stdout + stderr).toMatch(/Tests +9 passed \(9\)/);
}, 60_000);
