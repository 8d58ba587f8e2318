// What compiled on the old library's types compiles on Jest's and on Vitest's.
const { ASSERT, BDD } = require('../libraries/chai/forms');
const { TypeScriptProject } = require('./support');

const lines = (text) => text.trim().split(/\n\s*/);

const SHAPES = `
export class Shape { a = 1; private b = 2; getTime() { return this.b; } }
export abstract class Fault extends Error {}
export interface Box { a?: { b: number }; length: number }
`;

const SUBJECTS = [
  ...['unknown', 'any', 'string | null', 'readonly number[]', 'string[] | number[]', 'Shape'],
  ...['Box | undefined', 'Map<string, number> | undefined', 'Date | number'],
];

/** Such a form compiles for few types of subject, whatever the library. */
const COMPUTES_WITH_SUBJECT = /\bx[.[(]|(\.\.\.|\+= |exec\()x\b|\.total\b/;

const CHAI = [
  ...[...BDD, ...ASSERT]
    .filter(({ code, until }) => until >= 4 && !/should/.test(code) && !COMPUTES_WITH_SUBJECT.test(code))
    .map(({ code }) => code),
  ...lines(`
    expect(x).to.have.property('b', {})
    expect(x).to.have.nested.property('a.b').that.is.above(1)
    expect(x).to.have.property('a').that.has.members([1, {}])
    expect(x).to.have.property(Symbol.iterator)
    expect(x).to.have.lengthOf(1).and.not.be.empty
    expect(x).to.satisfy((n: number) => n > 1)
    expect([1]).to.have.members(x)
    expect([1]).to.include.members(x)
    expect({ a: 1 }).to.deep.include(x)
    expect({ a: 1 }).to.have.keys(x)
    expect(() => x).to.throw(Fault)
    expect(() => x).to.throw(Shape as Function)
    await expect(x).to.eventually.have.property('a').that.is.an('array').and.is.empty
    await expect(Promise.resolve(x)).to.eventually.be.an('object').that.has.keys('a')
    expect(x).to.have.been.calledOnce.and.calledWith(1)
  `),
];

const EXPECT1 = lines(`
  expect(x).toEqual({ a: 1 })
  expect(x).toBeA('array').toBeAn(Shape).toExist()
  expect(1).toBeGreaterThan(x)
  expect(x).toInclude('a')
  expect(x).toExclude({ a: 1 })
  expect(x).toInclude(1, (a: number, b: number) => a === b)
  expect(x).toIncludeKey('a')
  expect(x).toIncludeKeys(['a', 'b'])
  expect({ a: 1 }).toExcludeKeys(x)
  expect(x).toMatch({ a: 'b', c: /d/ })
  expect('a').toMatch(x)
  expect(() => x).toThrow(Fault)
  expect(x).withArgs(1).toThrow()
  expect(x).withContext({}).toThrow()
`);

const SPIES = lines(`
  const spy = expect.createSpy(); spy({ a: 1 }); expect(spy.calls[0].arguments[0].a).toBe(spy.getLastCall().arguments[1])
  const spy = expect.createSpy().andCall((n: number) => n); [1].sort(spy); expect(spy).toHaveBeenCalledWith(1)
  const spy = expect.createSpy((n: number) => n); spy('b'); spy.reset()
  const spy = expect.createSpy((n: number) => n).andReturn('a'); spy(); expect(spy.calls.length).toBe(1)
  const spy = expect.spyOn(new Shape(), 'getTime'); expect(spy).toNotHaveBeenCalled(); spy.restore()
  const spy = expect.spyOn(new Shape(), 'getTime'); spy.andReturn('soon')
  expect.spyOn(new Shape(), 'getTime').andCall((text: string) => text)
  expect.spyOn(new Shape(), 'getTime').andThrow(new Error('boom'))
  expect.spyOn(new Shape(), 'hide').andCallThrough()
`);

/** A function for each form and each type of subject, under a comment that names it. */
function fileOf(imports, forms) {
  const cases = SUBJECTS.flatMap((type) => forms.map((code) => [type, code]));
  const functions = cases.map(
    ([type, code], i) => `// ${type}: ${code}\nexport async function f${i}(x: ${type}) {\n  ${code};\n}\n`,
  );
  return `${imports}\n${SHAPES}\n${functions.join('')}`;
}

const PLUGINS =
  "import promised from 'chai-as-promised';\nimport spies from 'sinon-chai';\nuse(promised);\nuse(spies);";
const FILES = {
  'chai.test.ts': fileOf(`import { assert, expect, use } from 'chai';\n${PLUGINS}`, CHAI),
  'expect1.test.ts': fileOf("import expect from 'expect-legacy';", EXPECT1),
  'spies.test.ts': [
    "import expect from 'expect-legacy';",
    'class Shape { private hide() { return 1; } getTime() { return this.hide(); } }',
    ...SPIES.map((code) => `it('spies', () => { ${code}; });`),
  ].join('\n'),
};

let faulty;
beforeAll(() => {
  faulty = new Set(new TypeScriptProject(FILES).compile({ types: ['jest'] }).map(({ title }) => title));
});

test.each([
  ['@types/jest', [], { types: ['jest'] }],
  ['@jest/globals', ['--globals', 'import'], {}],
  ['vitest/globals', ['--runner', 'vitest'], { types: ['vitest/globals'] }],
])('every form, on every type of subject, compiles with %s', (_, flags, compilerOptions) => {
  const project = new TypeScriptProject(FILES);
  const sites = project.sites(...flags);
  expect(faulty).not.toContain(undefined);
  expect(faulty.size).toBeLessThan(sites.length / 20);
  expect(sites.filter(({ grade }) => grade === 'kept').length).toBeLessThan(sites.length / 8);
  expect(project.read('spies.test.ts')).not.toContain('expect-legacy');
  // A chain that is left in chai's words meets chai's published types, which are stricter than those here.
  const isNew = ({ title, code }) => !faulty.has(title) && !title?.endsWith(code.replace(/;$/, ''));
  expect(project.compile(compilerOptions).filter(isNew)).toEqual([]);
});
