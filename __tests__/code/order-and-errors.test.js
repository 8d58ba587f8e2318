// Verdicts that hang on when an argument runs, or on the class of a failure.
const { expectSameVerdicts, testForms } = require('../support/verdicts');

const CHAI = "const { expect, assert, AssertionError } = require('chai');";
const COUNTER = 'const c = { n: x, list: [1, 2], take() { return this.n++; }, add() { this.m = x; return 1; } }';

describe('an argument that changes the subject', () => {
  test.each([
    [CHAI, "expect(c).to.have.property('n', c.take() * 2)"],
    [CHAI, "expect(c).to.have.property('n').that.equals(c.take() * 2)"],
    [CHAI, "expect(c).to.have.own.property('m', c.add())"],
    [CHAI, "assert.propertyVal(c, 'n', c.take() * 2)"],
    [CHAI, 'expect(c).to.include({ n: c.take() * 2 })'],
    [CHAI, 'expect(c.list).to.have.length.above(c.list.pop() - x)'],
    [CHAI, "expect(c.list).to.be.an('array').with.length.above(c.list.pop() - x)"],
    [CHAI, "expect(c).to.have.property('list').with.length.above(c.list.pop() - x)"],
    ["const expect = require('expect-legacy');", 'expect(c).toIncludeKey(`${c.add() === x ? "m" : "z"}`)'],
  ])('%s %s', (preamble, code) => expectSameVerdicts(preamble, 'number', `${COUNTER};\n${code}`));

  test('one that only computes stays in place', async () => {
    const { code } = await expectSameVerdicts(
      CHAI,
      'number',
      "const o = { x }; expect(o).to.have.property('x', Math.abs(-1))",
    );
    expect(code).not.toContain('const expected');
  });
});

describe('code that tells a failed assertion from another error', () => {
  testForms(
    CHAI,
    `
    kept | number | try { expect(x).to.equal(1); x; } catch (e) { if (e instanceof AssertionError) throw e; }
    kept | number | try { if (x) expect.fail('no'); } catch (e) { if (e.name === 'AssertionError') throw e; }
    kept | number | try { if (x) assert.fail('no'); } catch ({ name }) { if (/^AssertionError/.test(name)) throw x; }
    kept | number | try { x; expect(x).to.be.ok; } catch (e) { if (e.name !== 'Error') throw e; }
    kept | number | try { x; expect(x).to.be.ok; } catch (e) { if ('showDiff' in e) throw e; }
    kept | number | try { x; expect(x).to.be.ok; } catch (e) { expect(e).to.be.an('error'); }
    kept | number | const Failure = AssertionError; const rethrow = (e) => { if (e instanceof Failure) throw e; }; try { x; expect(x).to.be.ok; } catch (e) { rethrow(e); }
    kept | number | function check() { expect(x).to.be.ok; } try { check(); } catch (e) { if (e instanceof AssertionError) throw e; }
    kept | number | const attempt = (f) => { try { f(); } catch (e) { if (e instanceof AssertionError) throw e; } }; attempt(() => { expect(x).to.be.ok; })
    kept | number | let caught; try { x; expect(x).to.be.ok; } catch (e) { caught = e; } if (caught instanceof AssertionError) throw caught
    kept | number | await Promise.resolve().then(() => { expect(x).to.be.ok; }).catch((e) => { if (e instanceof AssertionError) throw e; })
    kept | number | const p = (async () => { expect(x).to.be.ok; })(); await p.then(null, (e) => { if (e instanceof AssertionError) throw e; })
    kept | number | const check = () => { x; expect(x).to.be.ok; }; expect(check).to.throw(AssertionError)
    kept | number | assert.throws(() => { x; expect(x).to.be.ok; }, AssertionError)
    exact | number | try { if (x) throw new TypeError('a'); expect.fail('no'); } catch (e) { expect(e).to.be.instanceOf(TypeError); }
    exact | number | await Promise.resolve().then(() => { expect(x).to.be.ok; }, (e) => e instanceof AssertionError)
    `,
  );
  testForms(
    "const expect = require('expect-legacy');",
    'kept | number | try { x; expect(x).toExist(); } catch (e) { if (e.constructor === Error) throw e; }',
  );
});
