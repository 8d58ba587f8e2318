const { Arguments } = require('../../src/cli/arguments');
const { FLAGS } = require('../../src/cli/flags');

function read(words) {
  const args = new Arguments(words);
  const given = FLAGS.filter(({ name }) => args.has(name)).map(({ name }) => [name, args.text(name)]);
  return { ...Object.fromEntries(given), paths: args.positionals };
}

test.each([
  [['--format', 'json', '--format=html'], { format: 'html' }],
  [['--check', '--check'], { check: true }],
  [['--types', '--no-types'], { types: true, 'no-types': true }],
  [['--no-setup'], { 'no-setup': true }],
  [['-j2'], { jobs: '2' }],
  [['-vj', '2'], { version: true, jobs: '2' }],
  [['--jobs', '1', '-j', '02'], { jobs: '02' }],
  [['-oreport.txt'], { output: 'report.txt' }],
  [['-o=a'], { output: '=a' }],
  [['-o', '-'], { output: '-' }],
  [['--output=--a=b'], { output: '--a=b' }],
  [['--ignore', '-oa'], { ignore: '-oa' }],
  [['--test-command="a b"'], { 'test-command': '"a b"' }],
  [['--check', 'false'], { check: true, paths: ['false'] }],
  [['--ignore', 'a', 'b'], { ignore: 'a', paths: ['b'] }],
  [['1.0', '0x10', '1e3', '-', ''], { paths: ['1.0', '0x10', '1e3', '-', ''] }],
  [['a', '--', '--check', '-oa', '007', '--'], { paths: ['a', '--check', '-oa', '007', '--'] }],
])('%j is read as %j', (words, expected) => {
  expect(read(words)).toEqual({ paths: [], ...expected });
});

test('every --ignore counts', () => {
  expect(new Arguments(['--ignore', 'a', '--ignore=b', '--ignore', 'a']).all('ignore')).toEqual(['a', 'b', 'a']);
});

test.each([
  [['--dryrun'], 'Unknown flag --dryrun. Did you mean --dry-run? See --help.'],
  [['--dryRun'], 'Unknown flag --dryRun. Did you mean --dry-run? See --help.'],
  [['--no-dry-run'], 'Unknown flag --no-dry-run. Did you mean --dry-run? See --help.'],
  [['--setup'], 'Unknown flag --setup. Did you mean --no-setup? See --help.'],
  [['--help', '--nonsense=1'], 'Unknown flag --nonsense. See --help.'],
  [['--constructor'], 'Unknown flag --constructor. See --help.'],
  [['--j', '2'], 'Unknown flag --j. See --help.'],
  [['-check'], 'Unknown flag -c. See --help.'],
  [['-5'], 'Unknown flag -5. See --help.'],
  [['--check=true'], '--check takes no value.'],
  [['--check='], '--check takes no value.'],
  [['--ignore'], '--ignore needs a value: GLOB.'],
  [['--output='], '--output needs a value: FILE.'],
  [['-o', ''], '-o needs a value: FILE.'],
  [['--output', '--check'], '--output needs a value: FILE.'],
  [['--runner', '--'], '--runner needs a value: jest, vitest, mocha.'],
  [
    ['--format', 'xml', '--format', 'json'],
    '--format takes text, json, sarif, github, gitlab, markdown, html; not "xml".',
  ],
])('%j is refused', (words, message) => {
  expect(() => new Arguments(words)).toThrow(new Error(message));
});

describe('sizes and times', () => {
  const size = (text) => new Arguments([`--max-file-size=${text}`]).bytes('max-file-size');
  const time = (text) => new Arguments([`--timeout=${text}`]).seconds('timeout');

  test('a size counts in thousands', () => {
    expect(['12', '12b', '500kb', '500K', '1.5 MB', '2g'].map(size)).toEqual([12, 12, 5e5, 5e5, 1.5e6, 2e9]);
  });

  test('a time without a unit is in seconds', () => {
    expect(['90', '0.5', '250ms', '30 s', '5m', '1.5h'].map(time)).toEqual([90, 0.5, 0.25, 30, 300, 5400]);
  });

  test.each(['-1', '10 apples', 'kb'])('%s is neither', (text) => {
    expect(() => size(text)).toThrow(`--max-file-size takes a size such as 500kb or 20mb, not "${text}".`);
    expect(() => time(text)).toThrow(`--timeout takes seconds, or a time such as 5m; not "${text}".`);
  });

  test('no time at all is refused', () => {
    expect(() => time('0')).toThrow('--timeout takes seconds');
  });
});
