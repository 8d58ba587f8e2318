// How tape's tests end, nest and clean up, on real tape against real Jest and Vitest.
const { RealProject, testSameVerdicts } = require('../object-tests/real-runs');

const ENDINGS = `const test = require('tape');
const quietly = (action) => { try { action(); } catch {} };
const later = (callback, error) => setTimeout(callback, 3, error);

test('passes: a plan waits', (t) => {
  t.plan(2);
  t.pass('started');
  later(() => t.equal(1, 1));
});

test('fails: a late assertion is wrong', (t) => {
  t.plan(1);
  later(() => t.equal(1, 2));
});

test('fails: more assertions than planned', (t) => {
  t.plan(1);
  t.ok(1);
  t.ok(2);
});

test('fails: a catch cannot swallow a failure', (t) => {
  try {
    t.fail('should have thrown');
  } catch (error) {
    t.ok(error.message);
  }
  t.end();
});

test('fails: nor can the code under test', (t) => {
  quietly(() => t.deepEqual([1], [2]));

  t.end();
});

test('fails: nor when the matcher refuses the value', (t) => {
  quietly(() => t.match(5, /5/));
  t.end();
});

test('passes: ends in a callback', function (t) {
  function done() {
    t.ok(true);
    t.end();
  }
  later(done);
});

test('fails: goes on to its end after a failure', t => {
  later(() => {
    t.ok(false);
    t.end();
  });
});

test('passes: end as a callback', t => later(t.end));
test('fails: end is given an error', (t) => {
  later(t.end.bind(t), new Error('boom'));
});

test('fails: fail as a callback', async (t) => {
  await Promise.reject(new Error('boom')).catch(t.fail);
});

test('passes: leaves early', (t) => {
  if (process.pid) {
    t.skip('not here');
    return t.end();
  }
  t.fail('went on');
  t.end();
});

test('passes: returns a value', (t) => {
  t.plan(1);
  return [t.ok(1)].length;
});

test('fails: runs out of time', { timeout: 20 }, (t) => {
  setTimeout(() => {}, 50);
  later(() => process.pid || t.end());
});

test('passes: has a time limit', (t) => {
  t.timeoutAfter(5000);
  t.equal(t.name, 'passes: has a time limit');
  t.end();
});

test('passes: its wrong assertions are excused', (t) => {
  t.ok(0, 'always', { skip: 'not yet' });
  t.ok(0, 'here', { skip: process.pid > 0 });
  t.end();
});
test('fails: its wrong assertion is not excused', (t) => {
  t.ok(0, 'here', { skip: !process.pid });
  t.end();
});

test('skips: by an option', { skip: true }, (t) => t.end());
test('skips: on a condition', { skip: process.pid > 0 }, (t) => t.end());
test('passes: on a condition', { skip: !process.pid }, (t) => t.end());
test('skips: yet to do', { todo: true }, (t) => {
  t.fail();
  t.end();
});
(process.pid ? test.skip : test)('skips: by a choice', (t) => t.end());

const log = [];
test('passes: has teardowns', (t) => {
  t.plan(1);
  t.teardown(() => log.push('first'));
  t.teardown(async () => log.push('second'));
  later(() => t.same(log, []));
});
test('passes: they ran in order', (t) => {
  t.same(log, ['first', 'second']);
  t.end();
});
`;

const SUBTESTS = `const tape = require('tape');
const log = [];

tape('passes: runs first', (t) => {
  log.push('first');
  t.end();
});

tape('a group with set-up', (t) => {
  const rows = [1];
  const { length } = log; // after the test above
  t.teardown(() => log.push('closed'));

  t.test('passes: sees all that its parent did', ({ same, equal, end }) => {
    same(rows, [1, 2]);
    equal(length, 1);
    end();
  });

  // This runs before the subtest.
  rows.push(2);
  t.end();
});

tape('fails: a parent that asserts', function (t) {
  t.plan(3);
  t.equal(log.at(-1), 'open');
  t.test('passes: its subtest', function (st) {
    st.equal(log.at(-1), 'closed');
    st.end();
  });
  t.test('nested', function (st) {
    st.test('fails: deep down', async function (t) {
      t.notOk(await 1);
    });
  });
});

tape('cases', async (t) => {
  const offset = await Promise.resolve(1);
  [1, 2].forEach((test) => {
    t.test('passes: case ' + test, (t) => {
      t.ok(test + offset > 1);
      t.end();
    });
  });
});
`;

const HELPERS = `const { test } = require('tape');
const checks = require('./support/checks');
const { finishes } = require('./support/checks');

const isOne = (assert, value) => assert.equal(value, 1);
function withStore(title, run) {
  test(title, (t) => run(t, new Map()));
}
const parses = (text) => (t) => {
  t.ok(Number(text));
  t.end();
};

test('passes: a local helper', (t) => {
  const { ok } = t;
  isOne(t, 1);
  ok(true);
  t.end();
});
test('fails: a helper in another file', async (t) => checks.isSorted([2, 1], t));
test('passes: a helper ends the test', (t) => {
  finishes(t, 1);
});
test('fails: a helper ends the test', (t) => {
  finishes(t, 0);
});
test('passes: from a factory', parses('1'));
test('fails: from a factory', parses('a'));
withStore('passes: through a wrapper', (t, store) => {
  t.equal(store.size, 0);
  t.end();
});
`;

const CHECKS = `exports.isSorted = function (list, t) {
  t.deepEqual(list, [...list].sort());
};

exports.finishes = (t, value) => {
  setImmediate(() => {
    t.ok(value);
    t.end();
  });
};
`;

describe('tape 5', () => {
  const files = {
    'test/a-helpers.js': HELPERS,
    'test/b-endings.js': ENDINGS,
    'test/c-subtests.js': SUBTESTS,
    'test/support/checks.js': CHECKS,
  };
  testSameVerdicts(
    () => new RealProject('tape', "tape 'test/*.js'", files),
    (project) => expect(Object.keys(project.manifest.devDependencies)).not.toContain('tape'),
  );
});
