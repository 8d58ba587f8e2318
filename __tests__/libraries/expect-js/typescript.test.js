// expect.js takes values of any type, and what its rewrites do with them must compile.
const { STRICT, TypeScriptProject } = require('../../evidence/support');

const FORMS = `
  expect(x).to.be.an('array').and.to.be.empty()
  expect(x).to.not.be.an('object')
  expect(x).to.be.above(new Date(0))
  expect(x).to.not.be.within(1, 2)
  expect(1).to.be.below(x)
  expect(x).to.match(/a/)
  expect(x).to.have.property('b', {})
  expect(x).to.not.have.property('b', 1)
  expect(x).to.have.own.property('b')
  expect(x).to.only.have.keys('b', 'a')
  expect(x).withArgs(1).to.throwError(/boom/)
  expect(x).to.not.throwError(/boom/)
  expect(x).to.throwError((error) => { expect(error.a).to.be(1); expect(error.b).to.be(2); })
  const check = (error: Error) => { expect(error.name).to.be('a'); }; expect(x).to.throwError(check)`
  .trim()
  .split(/\n\s*/);

const TYPES = ['unknown', 'string | undefined', '{ a: number }', '(n: number) => void'];

const DECLARATION = `declare module 'expect.js' {
  interface Chain { to: Chain; not: Chain; throwError(wanted?: RegExp | ((error: any) => void)): void; [word: string]: any }
  export default function expect(value?: any): Chain;
}`;

test('every form compiles on every type of subject', () => {
  const cases = TYPES.flatMap((type) => FORMS.map((code) => `(x: ${type}) {\n  ${code};\n}`));
  const project = new TypeScriptProject({
    'tsconfig.json': { compilerOptions: { ...STRICT, types: ['jest'] } },
    'expect-js.d.ts': DECLARATION,
    'a.test.ts': `import expect from 'expect.js';\n${cases.map((each, i) => `export function f${i}${each}\n`).join('')}`,
  });
  expect(project.compile()).toEqual([]);
  expect(project.sites().filter(({ grade }) => grade === 'kept')).toEqual([]);
  expect(project.compile()).toEqual([]);
}, 60_000);
