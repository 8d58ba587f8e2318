// What the formats say of the direction of edges, of losses and of the project as a whole.
const { renderer } = require('./render');
const { changedTest, file, finding, report, site, verification } = require('./samples');

const FOR_PEOPLE = ['text', 'markdown', 'html'];
const FOR_CI = ['github', 'gitlab', 'sarif'];

/** The words of a report, without markup or line breaks. */
const wordsOf = (format, value) =>
  renderer(format)(value)
    .replace(/<\/?code>|[`*]/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

describe('near sites', () => {
  const sites = [site('stricter', 1), site('stricter', 2), site('kept', 3), site('near', 4)];
  const mixed = report([file('a.js', { sites })]);

  test.each(['text', 'markdown', ...FOR_CI])('%s leads with those that may weaken, and folds the rest', (format) => {
    const words = wordsOf(format, mixed).replace(/"rules":.*"invocations"/, '');
    expect(words).toMatch(/may weaken.*nan-zero.*type of the subject/i);
    expect(words).toContain('2 other near sites can only start to fail');
    expect(words).not.toContain('coercion');
  });

  test('the page has a tile for each direction', () => {
    expect(wordsOf('html', mixed)).toMatch(/<b>1<\/b> may weaken.*<b>2<\/b> other near/);
  });
});

describe.each(FOR_PEOPLE)('%s', (format) => {
  const exact = site('exact', 1);
  const failing = (kind, fields) => site(kind, 2, { grade: 'kept', failsWhenReached: true, ...fields });
  const excluding = (path) => ({
    testFiles: [
      { script: 'test', package: '.', matched: 1, tests: 0, setup: [], excluded: [{ path, reason: 'Why.' }] },
    ],
  });

  test.each([
    [[failing('mocha', { failingTests: 3 })], {}, 'at least 3 tests will fail until someone edits them'],
    [[failing('mocha')], {}, 'the tests that reach 1 site will fail until someone edits them'],
    [[], excluding('a.js'), '1 file of the old run is excluded'],
    [[], { verification: verification({ changed: [changedTest()] }) }, '1 test changed its outcome'],
    [
      [],
      { verification: verification({ exitCodes: { before: 0, after: 1 } }) },
      "the test command's exit code changed",
    ],
  ])('100%% does not stand without its loss: %#', (sites, fields, loss) => {
    const value = report([file('a.js', { sites: [exact, ...sites], findings: [finding(1)] })], fields);
    expect(/100%[^:.]*rewritten, but ([^:.<]*)/.exec(wordsOf(format, value))?.[1]).toBe(loss);
  });

  test('an excluded helper is no loss', () => {
    expect(wordsOf(format, report([file('a.js', { sites: [exact] })], excluding('b.js')))).not.toContain(
      'rewritten, but',
    );
  });

  test('a site that fails is not called working, and mocks are counted apart', () => {
    const words = wordsOf(format, report([file('a.js', { sites: [exact, failing('kept', { category: 'mock' })] })]));
    expect(words).toMatch(/0 kept left working|kept \| 0 \| left working|<b>0<\/b> kept/);
    expect(words).toContain('2 sites (1 assertion, 1 use of a mock)');
  });

  test('accounts for files, repairs and packages', () => {
    const excluded = ['x.js', 'y.js'].map((path) => ({ path, reason: 'It defines no test.' }));
    const repair = { code: 'order', what: 'A sequencer', why: 'The files share state.' };
    const words = wordsOf(
      format,
      report([file('.mocharc.yml', { deleted: true })], {
        testFiles: [{ script: 'unit', package: 'app', matched: 48, tests: 45, setup: ['s.js'], excluded }],
        repairs: [repair, repair],
        stayingPackages: ['chai', 'sinon-chai'].map((name) => ({ name, package: '.', reason: 'Rewrite a.js:3.' })),
        notes: ['Prettier will format 3 files.'],
      }),
    );
    for (const sentence of [
      'The script unit in app matched 48 files: 45 test files, 1 setup file (s.js) and 2 excluded.',
      'Excluded x.js and y.js: It defines no test.',
      'A sequencer: The files share state.',
      'chai and sinon-chai: Rewrite a.js:3.',
      'Would delete .mocharc.yml.',
      'Prettier will format 3 files.',
    ]) {
      expect(words.split(sentence)).toHaveLength(2);
    }
  });
});

test.each([...FOR_PEOPLE, ...FOR_CI])('%s groups changed tests by cause, and gives a changed exit code', (format) => {
  const changed = ['a', 'b', 'c'].map((name) => changedTest({ test: `title ${name}`, file: `${name}.js` }));
  const causes = [{ cause: 'One cause.', tests: [0, 1, 2] }];
  const exitCodes = { before: 0, after: 1, cause: 'Coverage.' };
  const words = wordsOf(format, report([], { verification: verification({ changed, causes, exitCodes }) }));
  expect(words).toMatch(/3 tests in 3 files: One cause\. The first is \\?"title a/);
  expect(words).not.toContain('title b');
  expect(words).toContain('ended with exit code 0 before, and ends with exit code 1 now. Coverage.');
});
