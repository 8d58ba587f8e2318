const { judge, migrate, testForms } = require('../../support/verdicts');

/** A chai of its own, since a plugin changes it for good. */
function freshChai() {
  let chai;
  jest.isolateModules(() => (chai = require('chai')));
  return { modules: { chai } };
}

const using = (plugin) =>
  `const chai = require('chai');\nchai.use(require('${plugin}'));\nconst { assert, expect } = chai;`;
const SPY = 'const spy = sinon.spy((n) => n); x(spy);';

describe('sinon-chai', () => {
  testForms(
    `const sinon = require('sinon');\n${using('sinon-chai')}`,
    `
    exact | caller | ${SPY} expect(spy).to.have.been.called
    exact | caller | ${SPY} expect(spy).not.to.have.been.called
    exact | caller | ${SPY} expect(spy).to.not.be.calledOnce
    exact | caller | ${SPY} expect(spy).to.have.callCount(3)
    exact | caller | ${SPY} expect(spy).to.have.been.calledWith(1)
    exact | caller | ${SPY} expect(spy).to.not.have.been.calledWithExactly(1)
    exact | caller | ${SPY} expect(spy).to.have.always.been.calledWith(1)
    exact | caller | ${SPY} expect(spy).to.have.been.calledWithMatch({ a: 1 })
    exact | caller | ${SPY} expect(spy.lastCall).to.have.been.calledWith(sinon.match.number)
    exact | caller | ${SPY} expect(spy).to.have.been.calledOn(Shape)
    exact | caller | ${SPY} expect(spy).to.have.returned(2)
    exact | caller | ${SPY} expect(spy.callCount > 1 ? spy.firstCall : spy).to.have.been.calledOnce
    exact | caller | ${SPY} spy.args.shift(); expect(spy).to.not.have.been.called
    exact | caller | ${SPY} expect(spy.firstCall).to.not.have.been.calledWithNew
    exact | caller | ${SPY} expect(spy.getCall(0)).to.have.always.been.calledWith(1)
    weakens | caller | ${SPY} expect(spy).to.not.have.callCount(2)
    kept | caller | ${SPY} expect(spy.firstCall).to.not.have.been.called
    exact | caller | ${SPY} const other = sinon.spy(); other(); expect(spy).to.have.been.calledBefore(other)
    `,
    freshChai(),
  );

  test('a failure still shows the calls', () => {
    const { code } = migrate(
      `const sinon = require('sinon');\n${using('sinon-chai')}\nconst spy = sinon.spy(); spy('actual');\nexpect(spy).to.be.calledWith('wanted');`,
    );
    expect(() => new Function('require', code)(require)).toThrow(/actual/);
  });
});

describe('chai-as-promised', () => {
  testForms(
    using('chai-as-promised'),
    `
    near | promise | await expect(x).to.eventually.equal(1)
    near | promise | return expect(x).to.eventually.not.deep.equal({ a: 1 })
    near | promise | return expect(x).to.eventually.be.an('array').that.includes(2)
    near | promise | await expect(x).to.eventually.have.property('a').that.equals(1)
    near | promise | await expect(x).to.become([1, 2])
    exact | promise | await expect(x).to.be.fulfilled
    exact | promise | await assert.isFulfilled(x.then(() => new Error('a value')))
    exact | promise | let calls = 0; await expect(x.then(() => () => calls++)).to.not.be.rejected; expect(calls).to.not.be.ok
    near | promise | await expect(x.catch(() => Promise.reject({ status: 404 }))).to.be.rejected
    near | promise | await expect(x).to.not.be.fulfilled
    near | promise | await expect(x).to.be.rejected.and.eventually.be.an.instanceOf(TypeError)
    near | promise | let n = 0; const once = () => (n++ ? null : x); return expect(once()).to.be.rejectedWith(TypeError, /boom/)
    near | promise | await Promise.all([expect(x).to.eventually.exist, expect(x).to.eventually.not.equal(1)])
    near | promise | await assert.eventually.isTrue(x)
    near | promise | await expect(x).to.be.rejected.and.eventually.have.property('message', 'boom')
    near | promise | await assert.isRejected(x, 'boom')
    kept | promise | await expect(x).to.not.be.rejectedWith(TypeError)
    kept | promise | await new Promise((resolve, reject) => expect(x).to.be.fulfilled.notify((error) => (error ? reject(error) : resolve())))
    `,
    freshChai(),
  );

  describe('before version 6', () => {
    const rewriteOf = (code) =>
      migrate(`${using('chai-as-promised')}\nreturn ${code};`, {
        versions: { chai: [3, 5, 0], 'chai-as-promised': [5, 3, 0] },
      }).code;

    test.each([
      ['assert.isRejected(x, /^TypeError: boom/)', true],
      ['assert.isRejected(x, /^boom/)', false],
      ["assert.isRejected(x, 'a message')", true],
      ["expect(x).to.be.rejectedWith(TypeError, 'Error: b')", true],
      ["expect(x).to.be.rejectedWith(RangeError, 'Error: b')", false],
    ])('%s on a TypeError of boom', async (code, verdict) => {
      expect(rewriteOf(code)).not.toContain('chai');
      expect(await judge(rewriteOf(code))(Promise.reject(new TypeError('boom')))).toBe(verdict);
    });
  });

  test('an assertion that nothing waits for is a finding, and stays as it is', () => {
    const text = `${using('chai-as-promised')}\nit('a', () => {\n  expect(p).to.be.rejected;\n});\n`;
    expect(migrate(text)).toMatchObject({
      code: expect.stringContaining('  expect(p).to.be.rejected;'),
      findings: [{ code: 'floating-assertion', line: 5 }],
    });
  });
});

describe('dirty-chai', () => {
  testForms(using('dirty-chai'), `exact | any | expect(x).to.exist('why').and.not.be.true()`, freshChai());

  test('a property that is not called checks nothing', () => {
    expect(migrate(`${using('dirty-chai')}\nexpect(a).to.be.true;`)).toMatchObject({
      sites: [],
      findings: [{ code: 'dead-assertion' }],
    });
  });

  test('without it, a called property is kept', () => {
    expect(migrate("require('chai').expect(a).to.be.true();").grades).toEqual(['kept']);
  });
});

describe('chai-subset', () => {
  testForms(
    using('chai-subset'),
    `
    near | object nil | expect(x).to.containSubset({ a: { b: 2 } })
    near | object nil | expect(x).to.containSubset({ a: [2] })
    near | array nil | assert.containSubset(x, [{ a: 1 }])
    kept | object | expect(x).to.containSubset({ a: (value) => value === 1 })
    `,
    freshChai(),
  );
});

describe('other plugins', () => {
  test('their words are kept and named, and the rest of the file is migrated', () => {
    const { code, sites } = migrate(`${using('chai-arrays')}\nexpect(a).to.be.sorted();\nexpect(a).to.equal(1);\n`);
    expect(sites[0].reason).toMatch(/`sorted`.*chai-arrays/);
    expect(code).toContain(
      "chai.use(require('chai-arrays'));\nconst { expect: chaiExpect } = chai;\nchaiExpect(a).to.be.sorted();\nexpect(a).toBe(1);",
    );
  });

  test("a word of chai's that a set-up file redefines is kept", () => {
    const shared = (text) => ({ shared: [{ path: 'setup.js', text }] });
    const text = "require('chai').expect(a).to.equal(b);";
    expect(migrate(text, shared("require('chai').use(require('chai-immutable'));")).sites[0].reason).toMatch(
      'chai-immutable',
    );
    expect(migrate(text, shared("require('chai').Assertion.overwriteMethod('equal', wrap);")).grades).toEqual(['kept']);
  });

  test('a plugin goes with its import once nothing needs it', () => {
    const head =
      "import chai, { expect } from 'chai';\nimport promised from 'chai-as-promised';\nimport spies from 'sinon-chai';\nchai.use(promised);\nchai.use(spies);\nchai.config.includeStack = true;\n";
    expect(migrate(`${head}\nexpect(spy).to.be.calledOnce;\n`).code).toBe('expect(spy.callCount).toBe(1);\n');
    const { code } = migrate(`${head}\nexpect(p).to.be.fulfilled.notify(done);\n`);
    expect([code.includes('promised'), code.includes('spies'), code.includes('includeStack')]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe("a subject that a plugin makes, and for which it redefines chai's words", () => {
  // As chai-files does.
  class File {
    content = 'text';
  }
  function plugin({ Assertion }) {
    Assertion.overwriteMethod(
      'equal',
      (usual) =>
        function (value) {
          return this._obj instanceof File ? new Assertion(this._obj.content).to.equal(value) : usual.call(this, value);
        },
    );
  }
  const files = Object.assign(plugin, { file: () => new File(), open: () => new File() });

  test.each([
    ['chai-files', "const { file } = globalThis.unknown ?? require('chai-files');\nexpect(file('a')).to.equal(x);"],
    ['chai-disk', "const { open } = require('chai-disk');\nconst a = open('a');\nexpect(a).to.equal(x);"],
  ])('is kept for %s', async (name, text) => {
    const { code, grades } = migrate(`${using(name)}\n${text}\nexpect(1).to.equal(1);`);
    expect(grades).toEqual(['kept', 'exact']);
    const passes = judge(code, { ...freshChai().modules, [name]: files });
    expect([await passes('text'), await passes('other')]).toEqual([true, false]);
  });
});
