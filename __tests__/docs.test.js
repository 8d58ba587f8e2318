const fs = require('node:fs');
const path = require('node:path');
const { generate, leftovers } = require('../scripts/generate-docs');
const { Project, ROOT } = require('./support/project');

const read = (file) => fs.readFileSync(path.resolve(ROOT, file), 'utf8');
const commandsIn = (text) =>
  [...text.matchAll(/^ *```sh\n([^]*?)```/gm)]
    .flatMap(([, block]) => block.trim().split(/\s*(?:\n|&&)\s*/))
    .map((line) => line.replace(/\s+#.*/, ''));

const generated = generate();

test('no generated file is left over', () => {
  expect(leftovers(generated)).toEqual([]);
});

test.each(generated.map(([file, text]) => [path.relative(ROOT, file), text]))(
  '%s is as `npm run docs` writes it',
  (file, text) => {
    expect(read(file)).toBe(text);
  },
);

const pages = fs
  .readdirSync(path.join(ROOT, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

test('every link to a section names a heading of its page', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsOf = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  const broken = ['README.md', 'CONTRIBUTING.md', ...pages].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)\)/g)]
      .filter(([, file, anchor]) => !anchorsOf(file ? path.join(path.dirname(page), file) : page).includes(anchor))
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('every link in the manual leads somewhere, and the README lists every page', () => {
  const linksOf = (page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`.*?`/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ].map(([, target]) => path.posix.join(path.dirname(page), target));
  expect(['README.md', ...pages].flatMap(linksOf).filter((target) => !fs.existsSync(path.join(ROOT, target)))).toEqual(
    [],
  );
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages));
});

describe("the README's commands", () => {
  const commands = commandsIn(read('README.md'));

  function example() {
    const linked = {
      'migrate-expect': '',
      chai: 'chai',
      expect: 'expect-legacy',
      mocha: 'mocha',
      jest: 'jest',
      '.bin/mocha': '.bin/mocha',
      '.bin/jest': '.bin/jest',
    };
    const project = new Project({ '.gitignore': 'node_modules\n' }, linked);
    fs.cpSync(path.join(ROOT, 'example'), project.root, { recursive: true });
    fs.symlinkSync(path.join(ROOT, 'bin/migrate-expect.js'), project.path('node_modules/.bin/migrate-expect'));
    return project.commit();
  }

  test('are these tests, the install that they run after, and the ones below', () => {
    expect(commands.filter((command) => !command.startsWith('npx migrate-expect'))).toEqual([
      'npm ci',
      'npm run example',
      'npm test',
    ]);
  });

  test('`npm run example` shows a migration, and writes nothing', () => {
    const before = read('example/test/basket.js');
    const { status, stdout } = new Project().run('npm', ['run', 'example'], { cwd: ROOT });
    expect([status, stdout]).toEqual([0, expect.stringContaining('+    expect(onChange).toHaveBeenCalledTimes(1);')]);
    expect(read('example/test/basket.js')).toBe(before);
  });

  test.each(commands.filter((command) => command.startsWith('npx migrate-expect')))(
    '%s works on the example',
    (command) => {
      const project = example();
      const before = project.mocha();
      const { status, stderr } = project.run('npx', ['--no', '--', ...command.split(' ').slice(1)]);
      expect({ status, stderr }).toEqual({ status: command.includes('--check') ? 1 : 0, stderr: '' });
      const isWritten = !/--(dry-run|check)/.test(command);
      expect(isWritten ? project.jest() : project.mocha()).toEqual(before);
      expect(Object.values(before)).toEqual(Array(4).fill('passed'));
    },
  );
});
