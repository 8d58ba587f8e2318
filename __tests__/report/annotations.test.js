const { anyReport, forAll, forAllTexts } = require('./generators');
const { renderer } = require('./render');
const { changedTest, file, finding, report, site, smallReport, verification } = require('./samples');

describe('github', () => {
  /** Reads the output as GitHub's runner does. */
  function annotationsOf(value, options) {
    const decode = (text) => text.replace(/%(0D|0A|3A|2C|25)/g, decodeURIComponent);
    const lines = renderer('github')(value, options).split(/[\r\n]/);
    return lines.slice(0, -1).map((line) => {
      const [, level, list, message] = /^::(error|warning|notice) (.*?)::(.*)$/.exec(line);
      const properties = list.split(',').map((pair) => /^(\w+)=(.*)$/.exec(pair).slice(1).map(decode));
      return { level, message: decode(message), ...Object.fromEntries(properties) };
    });
  }
  const titles = (annotations) => annotations.map(({ level, title }) => title.replace('migrate-expect:', level));

  test('the most important come first', () => {
    expect(titles(annotationsOf(smallReport()))).toEqual([
      'error failed-file',
      'warning near chai/equal',
      'warning near chai/equal',
      'warning near chai/deep-equal',
      'warning dead-assertion',
      'warning kept chai/empty',
      'notice pending-file',
      'notice pending-file',
      'notice skipped-file',
    ]);
  });

  test('a file that would change is an error under --check, and nothing once it is written', () => {
    const files = [file('a.js', { sites: [site('exact', 7)] })];
    expect(annotationsOf(report(files), { command: 'check' })).toMatchObject([{ level: 'error', line: '7' }]);
    expect(annotationsOf(report(files, { written: true }))).toEqual([]);
  });

  test('a changed outcome is an error, also when its file is unknown', () => {
    const changed = [changedTest(), changedTest({ file: undefined, cause: 'Another.' })];
    expect(annotationsOf(report([], { verification: verification({ changed }) }), { pathPrefix: 'app' })).toMatchObject(
      [
        { level: 'error', file: 'app/test/cart.js', message: expect.stringContaining('passed before, failed now') },
        { level: 'error', file: 'app/package.json' },
      ],
    );
  });

  test("a kept use of Mocha's API is not said to run on an old library", () => {
    const sites = [site('kept', 1, { reason: 'Why.' }), site('mocha', 2, { grade: 'kept', reason: 'Why.' })];
    const messages = annotationsOf(report([file('a.js', { status: 'unchanged', sites })])).map(
      ({ message }) => message,
    );
    expect(messages).toEqual(['Kept on the old library. Why.', 'Kept as it is. Why.']);
  });

  test('only a range on one line has columns', () => {
    const sites = [site('kept', 1), site('kept', 2, { endLine: 4 })];
    const [single, several] = annotationsOf(report([file('a.js', { sites })]));
    expect(single).toMatchObject({ line: '1', endLine: '1', col: '3', endColumn: '30' });
    expect(Object.keys(several)).toEqual(['level', 'message', 'file', 'line', 'endLine', 'title']);
  });

  test('a file name and a message arrive as they were', () => {
    const [path, message] = ['a,line=9::b\r\n%0A c.js', '100% %0A::error::boom, too'];
    const annotations = annotationsOf(report([file(path, { status: 'unchanged', findings: [finding(2, message)] })]));
    expect(annotations).toMatchObject([{ file: path, line: '2', message }]);
  });

  test('no text adds an annotation or a property', () => {
    forAllTexts((text) => {
      const annotations = annotationsOf(report([file(text, { status: 'failed', reason: text, line: 2 })]));
      const [path, message] = [expect.any(String), expect.any(String)];
      const title = 'migrate-expect: failed-file';
      expect(annotations).toEqual([{ level: 'error', file: path, line: '2', endLine: '2', title, message }]);
    });
  });

  test("a message stays under the runner's 4,096 characters", () => {
    const [{ message }] = annotationsOf(report([file('a.js', { findings: [finding(1, '%'.repeat(9000))] })]));
    expect(message).toMatch(/^%{500,4000}…$/);
  });
});

describe('gitlab', () => {
  const entriesOf = (value, options) => JSON.parse(renderer('gitlab')(value, options));

  test('each thing that needs attention is an entry', () => {
    const entries = entriesOf(smallReport({ written: true }), { pathPrefix: './app' });
    expect(entries.map(({ severity, location }) => `${severity} ${location.path}:${location.lines.begin}`)).toEqual([
      'critical app/lib/broken.js:4',
      'major app/test/cart.js:5',
      'major app/test/cart.js:6',
      'major app/test/cart.js:12',
      'major app/lib/user.test.js:20',
      'minor app/lib/user.test.js:8',
      'info app/lib/old.js:1',
    ]);
  });

  test('any entry has the required fields, the true path and a fingerprint of its own', () => {
    forAll(anyReport, (value) => {
      const entries = entriesOf(value);
      const tests = value.verification?.changed ?? [];
      const paths = [...value.files.map(({ path }) => path), ...tests.map((each) => each.file ?? 'package.json')];
      for (const entry of entries) {
        expect(entry).toEqual({
          description: expect.stringMatching(/\S/),
          check_name: expect.stringMatching(/\w/),
          fingerprint: expect.any(String),
          severity: expect.stringMatching(/^(info|minor|major|critical)$/),
          location: { path: expect.any(String), lines: { begin: expect.any(Number) } },
        });
        expect(paths).toContain(entry.location.path);
      }
      expect(new Set(entries.map((entry) => entry.fingerprint)).size).toBe(entries.length);
    });
  });

  test('equal sites in one file do not collapse', () => {
    const [first, second] = entriesOf(report([file('a.js', { sites: [site('kept', 1), site('kept', 1)] })]));
    expect(first.fingerprint).not.toBe(second.fingerprint);
  });
});
