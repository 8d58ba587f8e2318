// Reports for the tests of the formats. Plain JavaScript, as scripts/test-html-report.js loads it too.

const DOCS = [
  {
    name: 'expect1',
    title: 'expect@1',
    preamble: "const expect = require('expect');",
    rules: [
      { id: 'expect1/toBe', summary: 'Compares with ===.', examples: ['expect(a).toBe(b);'] },
      { id: 'expect1/include', summary: 'Looks inside an array, an object or a string.', examples: [] },
    ],
    findings: [{ code: 'dead-assertion', meaning: 'The statement checks nothing.', example: 'expect(a === b);' }],
  },
  {
    name: 'chai',
    title: 'chai',
    preamble: "const { expect } = require('chai');",
    rules: [
      { id: 'chai/empty', summary: 'Has no items or keys.', examples: ['expect(x).to.be.empty;'] },
      { id: 'chai/include', summary: 'Looks for an item or a subset.', examples: [] },
    ],
    findings: [{ code: 'dead-assertion', meaning: 'The statement checks nothing.', example: 'expect(a === b);' }],
  },
];

const OPTIONS = { color: false, toolVersion: '1.2.3', docs: DOCS };

const EMPTY_REASON = 'What `empty` means depends on the type of the subject. Run with `--verify` to learn it.';

const SITES = {
  exact: {
    dialect: 'chai',
    rule: 'chai/null',
    grade: 'exact',
    before: 'expect(user).to.be.null',
    after: 'expect(user).toBeNull()',
  },
  near: {
    dialect: 'chai',
    rule: 'chai/equal',
    grade: 'near',
    edges: ['nan-zero'],
    mayWeaken: true,
    before: 'expect(cart.total).to.equal(price)',
    after: 'expect(cart.total).toBe(price)',
  },
  kept: { dialect: 'chai', rule: 'chai/empty', grade: 'kept', reason: EMPTY_REASON, before: 'expect(x).to.be.empty' },
  stricter: {
    dialect: 'expect1',
    rule: 'expect1/toEqual',
    grade: 'near',
    edges: ['coercion'],
    before: 'expect(id).toEqual(1)',
    after: 'expect(id).toEqual(1)',
  },
  mocha: {
    dialect: 'mocha',
    category: 'runner',
    rule: 'mocha/before',
    grade: 'exact',
    before: 'before',
    after: 'beforeAll',
  },
};

function site(kind, line, fields) {
  return { line, column: 3, endLine: line, endColumn: 30, category: 'assertion', ...SITES[kind], ...fields };
}

function finding(line, message = 'No matcher follows `expect(a === b)`.') {
  return { line, column: 3, code: 'dead-assertion', message };
}

function file(path, fields) {
  return { path, status: 'changed', sites: [], findings: [], ...fields };
}

function report(files, fields) {
  const sites = files.flatMap((each) => each.sites);
  const graded = (grade) => sites.filter((each) => each.grade === grade).length;
  const having = (status) => files.filter((each) => each.status === status).length;
  const summary = {
    files: files.length,
    changed: having('changed'),
    failed: having('failed'),
    exact: graded('exact'),
    near: graded('near'),
    kept: graded('kept'),
    findings: files.flatMap((each) => each.findings).length,
  };
  return { version: 1, written: false, files, summary, nextSteps: [], ...fields };
}

/** One of everything. */
function smallReport(fields) {
  const deepEqual = {
    rule: 'chai/deep-equal',
    edges: ['prototype', 'undefined-key'],
    endLine: 14,
    before: 'expect(order).to.deep.equal({\n      id: 7,\n    })',
    after: 'expect(order).toEqual({\n      id: 7,\n    })',
  };
  const files = [
    file('lib/broken.js', { status: 'failed', reason: 'Unexpected token', line: 4, column: 9 }),
    file('lib/old.js', { status: 'skipped', reason: 'It has the comment migrate-expect-ignore-file.' }),
    file('lib/user.test.js', { sites: [site('mocha', 2), site('exact', 3), site('kept', 8)], findings: [finding(20)] }),
    file('test/cart.js', { sites: [site('near', 5), site('near', 6), site('near', 12, deepEqual), site('exact', 18)] }),
  ];
  return report(files, { nextSteps: ['Install Jest: `npm install --save-dev jest`.'], ...fields });
}

function verification(fields) {
  return { tests: 400, same: 400, checkedSites: 1250, uncheckedSites: 0, changed: [], flaky: [], notes: [], ...fields };
}

function changedTest(fields) {
  const cause = 'It leaves a rejection unhandled.';
  return { test: 'cart adds an item', file: 'test/cart.js', before: 'passed', after: 'failed', cause, ...fields };
}

/** One of everything that `--verify` can find. */
function verifiedReport() {
  const sites = [site('near', 5, { evidence: 'run' }), site('near', 6, { unchecked: true }), site('kept', 8)];
  const found = {
    changed: [changedTest()],
    flaky: ['clock ticks'],
    notes: ['Jest was installed in the sandbox only.'],
  };
  const counts = { same: 398, checkedSites: 2, uncheckedSites: 1 };
  return report([file('test/cart.js', { sites })], { verification: verification({ ...counts, ...found }) });
}

/** Every part of it is too long for a screen: 100 sites to a file, and hundreds of reasons, findings and failures. */
function largeReport(siteCount) {
  const edges = 'nan-zero coercion prototype undefined-key special-equality subject-type thrown-value vacuous'.split(
    ' ',
  );
  const files = Array.from({ length: siteCount / 100 }, (_, index) => {
    const sites = Array.from({ length: 100 }, (_, n) => {
      const subject = `expect(result${index}.items[${n}])`;
      if (n < 5)
        return site('kept', n + 1, { reason: `Case ${index}. ${EMPTY_REASON}`, before: `${subject}.to.be.empty` });
      const texts = { before: `${subject}.to.equal(wanted)`, after: `${subject}.toBe(wanted)` };
      return n < 60 ? site('near', n + 1, { ...texts, edges: [edges[n % 8]] }) : site('exact', n + 1, texts);
    });
    const findings = [finding(101, `No matcher follows \`expect(a${index})\`.`)];
    return file(`packages/p${index % 25}/test/f${index}.test.js`, { sites, findings });
  });
  for (let index = 0; index < 200; index++) {
    files.push(file(`vendor/v${index}.js`, { status: index % 2 ? 'failed' : 'skipped', reason: `Cause ${index}` }));
  }
  return report(files, { nextSteps: ['Install Jest.', 'Remove chai.'] });
}

/** A report that has `text` wherever the user's text can appear. */
function reportQuoting(text) {
  const sites = [site('near', 1, { before: text, after: `${text};` }), site('kept', 2, { before: text, reason: text })];
  const diff = `--- a/${text}\n+++ b/${text}\n@@ -1,2 +1,2 @@\n ${text}\n-${text}\n+${text};\n`;
  const changed = [changedTest({ test: text, file: `d/${text}`, cause: text })];
  sites.push(site('kept', 4, { before: text, reason: text, failsWhenReached: true }));
  const files = [
    file(`${text}/a.js`, { sites, findings: [finding(3, text)], diff }),
    file(`b/${text}.js`, { status: 'failed', reason: text, line: 1 }),
    file('c/c.js', { sites: [site('exact', 1)] }),
  ];
  const exitCodes = { before: 0, after: 1, cause: text };
  return report(files, {
    nextSteps: [text],
    testFiles: [
      { script: text, package: text, matched: 2, tests: 0, setup: [text], excluded: [{ path: text, reason: text }] },
    ],
    repairs: [{ code: 'a', what: text, why: text }],
    stayingPackages: [{ name: text, package: text, reason: text }],
    notes: [text],
    verification: verification({ changed, exitCodes, flaky: [text], notes: [text] }),
  });
}

const AWKWARD_TEXTS = [
  '</script><script>document.title = "changed"</script><!--',
  '<img src=x onerror="document.title = 1">',
  'a | b \\| c',
  'one ` two `` three ```',
  '%0A::error::boom',
  '::error::boom',
  'x\n::error file=a::boom\r\n# Heading',
  'see ##[error]boom ##vso[task.complete]boom ##teamcity[message]',
  '\u001b[2J\u001b]0;title\u0007\u009b31m\u202e',
  'a,b:c d%20é😀\ud800',
  '[link](target) ![image](target) **bold** _it_ ~~no~~ $x$ &amp; {0}',
  '@someone #12 https://example.invalid/x www.example.invalid',
  'me@example.invalid owner/repo#3 WWW.example.invalid',
  '# heading',
  '1. item',
];

module.exports = {
  AWKWARD_TEXTS,
  DOCS,
  OPTIONS,
  changedTest,
  file,
  finding,
  largeReport,
  report,
  reportQuoting,
  site,
  smallReport,
  verification,
  verifiedReport,
};
