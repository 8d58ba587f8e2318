const fs = require('node:fs');
const { migrateProject } = require('../../dist');
const { BIN, Project } = require('../support/project');

const OLD = "const { expect } = require('chai');\n// é\nexpect('é😀').to.be.ok; expect(a).to.be.null;\n";
const NEW = "// é\nexpect('é😀').toBeTruthy(); expect(a).toBeNull();\n";
const pathsOf = ({ files }, status) => files.filter((file) => file.status === status).map(({ path }) => path);

describe('files as people save them', () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const SAVED = {
    'bom.js': (text) => Buffer.from(`\uFEFF${text}`),
    'utf16le.js': utf16,
    'utf16be.js': (text) => utf16(text).swap16(),
    'windows-1252.js': (text) => Buffer.from(text.replace('😀', '\x93\x85\xa0'), 'latin1'),
    'crlf.js': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'mixed.js': (text) => Buffer.from(text.replace('é\n', 'é\r\n')),
    'no-final-newline.js': (text) => Buffer.from(text.trimEnd()),
    'CAPITALS.JS': (text) => Buffer.from(text),
    'a [b] (c)/é, d.js': (text) => Buffer.from(text),
  };
  const project = new Project(Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [name, save(OLD)])));
  beforeAll(() => project.migrate());

  test.each(Object.keys(SAVED))('%s gets the same rewrite, and keeps every other byte', (name) => {
    expect(project.read(name, 'latin1')).toBe(SAVED[name](NEW).toString('latin1'));
  });
});

describe('finding files', () => {
  test('obeys .gitignore and --ignore, and skips node_modules', () => {
    const names = [
      'a.js',
      'out/a.js',
      'node_modules/x/a.js',
      'sub/a.gen.js',
      'sub/b.gen.js',
      'sub/old/a.js',
      'a.txt',
      '.hidden/a.mjs',
    ];
    const project = new Project({
      ...Object.fromEntries(names.map((name) => [name, OLD])),
      '.gitignore': 'out/\n*.gen.js\n',
      'sub/.gitignore': '!b.gen.js\n',
    });
    expect(pathsOf(project.migrate('--ignore', 'old'), 'changed')).toEqual(['.hidden/a.mjs', 'a.js', 'sub/b.gen.js']);
  });

  test('follows no link out of the project, and no loop', () => {
    const [project, outside] = [new Project({ 'a.js': OLD }), new Project({ 'b.js': OLD })];
    fs.symlinkSync(outside.root, project.path('folder'));
    fs.symlinkSync(outside.path('b.js'), project.path('file.js'));
    fs.symlinkSync(project.root, project.path('loop'));
    expect(pathsOf(project.migrate(), 'changed')).toEqual(['a.js']);
    expect(project.cli('--force', 'file.js')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('symbolic link'),
    });
    expect(outside.read('b.js')).toBe(OLD);
  });

  test('a bad file is named with its cause, and does not stop the others', () => {
    const project = new Project({
      'a.js': `${OLD})`,
      'big.js': OLD + ' '.repeat(2000),
      'c.js': OLD,
      'wide.js': Buffer.from(OLD, 'utf16le'),
    });
    const { files, status } = project.migrate('--max-file-size', '1kb');
    expect(files).toMatchObject([
      { path: 'a.js', status: 'failed', line: 4 },
      { path: 'big.js', status: 'failed', reason: expect.stringContaining('--max-file-size') },
      { path: 'c.js', status: 'changed' },
      { path: 'wide.js', status: 'failed', reason: expect.stringContaining('UTF-16') },
    ]);
    expect(status).toBe(1);
  });

  describe('--babel-config', () => {
    const files = {
      'a.js': `${OLD}a |> f(%);\n`,
      'babel.config.json': { parserOpts: { plugins: [['pipelineOperator', { proposal: 'hack', topicToken: '%' }]] } },
    };

    test("parses by the project's config, though the project has no Babel installed", () => {
      const project = new Project(files);
      expect(pathsOf(project.migrate(), 'failed')).toEqual(['a.js']);
      expect(pathsOf(project.migrate('--babel-config'), 'changed')).toEqual(['a.js']);
    });

    test("prefers the project's own Babel", () => {
      const own = "exports.parseSync = () => { throw new Error('from the project'); };";
      const project = new Project({ ...files, 'node_modules/@babel/core/index.js': own });
      expect(project.migrate('--babel-config').files).toMatchObject([
        { path: 'a.js', reason: expect.stringContaining('from the project') },
      ]);
    });
  });
});

describe('nothing is lost', () => {
  const SETUP = "global.assert = require('chai').assert;\n";
  const FILES = {
    'package.json': {},
    'setup.js': SETUP,
    'a.js': 'assert.ok(a);\n',
    'b.js': `assert.ok(b);\n${'// more\n'.repeat(400)}`,
  };

  test('a file keeps its mode', () => {
    const project = new Project({ 'a.js': OLD });
    fs.chmodSync(project.path('a.js'), 0o750);
    project.migrate();
    expect([project.read('a.js'), fs.statSync(project.path('a.js')).mode & 0o777]).toEqual([NEW, 0o750]);
  });

  /** b.js and the set-up that it relies on are wholly old, and a second run finishes the job. */
  function expectResumable(project) {
    expect(['b.js', 'setup.js'].map((name) => project.read(name))).toEqual([FILES['b.js'], SETUP]);
    expect(project.migrate().status).toBe(0);
    expect([project.read('a.js'), project.read('b.js').slice(0, 24), project.read('setup.js')]).toEqual([
      'expect(a).toBeTruthy();\n',
      'expect(b).toBeTruthy();\n',
      '',
    ]);
    expect(fs.readdirSync(project.root).filter((name) => /\.js./.test(name) && name !== 'package.json')).toEqual([]);
  }

  test('with a read-only file', () => {
    const project = new Project(FILES);
    fs.chmodSync(project.path('b.js'), 0o444);
    expect(project.migrate().files[1]).toMatchObject({
      path: 'b.js',
      status: 'failed',
      reason: expect.stringContaining('read-only'),
    });
    fs.chmodSync(project.path('b.js'), 0o644);
    expectResumable(project);
  });

  test('when the disk takes only a part of a file', () => {
    const project = new Project(FILES);
    const limited = project.run('bash', [
      '-c',
      'trap "" XFSZ; ulimit -f 1; exec "$@"',
      '-',
      process.execPath,
      BIN,
      '--force',
    ]);
    expect(limited).toMatchObject({ status: 1, stdout: expect.stringContaining('Cannot write it') });
    expectResumable(project);
  });

  test('when the process is killed in mid-write', () => {
    const kill =
      "const fs = require('fs/promises'), { rename } = fs;\nfs.rename = (from, to) => (to.endsWith('b.js') ? process.kill(process.pid, 'SIGKILL') : rename(from, to));";
    const project = new Project({ ...FILES, 'kill.cjs': kill });
    expect(project.run(process.execPath, ['-r', './kill.cjs', BIN, '--force']).signal).toBe('SIGKILL');
    expectResumable(project);
  });

  test('when a file changes during the run', async () => {
    const project = new Project({ 'a.js': OLD });
    const report = await migrateProject({
      cwd: project.root,
      force: true,
      onProgress: () => project.write('a.js', `${OLD}// edited\n`),
    });
    expect(report.files).toMatchObject([
      { status: 'failed', reason: expect.stringContaining('changed during the run') },
    ]);
    expect(project.read('a.js')).toBe(`${OLD}// edited\n`);
  });

  test('when a file turns read-only during the run', async () => {
    const project = new Project({ 'a.js': OLD });
    const onProgress = () => fs.chmodSync(project.path('a.js'), 0o444);
    const report = await migrateProject({ cwd: project.root, force: true, onProgress });
    expect(report.files).toMatchObject([{ status: 'failed', reason: expect.stringContaining('read-only') }]);
    expect(project.read('a.js')).toBe(OLD);
  });

  test('in a run over some paths, the other files keep their set-up', () => {
    const project = new Project(FILES);
    expect(pathsOf(project.migrate('a.js', 'setup.js'), 'changed')).toEqual(['a.js']);
  });
});

describe('threads', () => {
  const many = Object.fromEntries(
    Array.from({ length: 400 }, (_, i) => [`${i}.js`, OLD + `expect(${i}).to.eql(b);\n`.repeat(60)]),
  );

  test('the report is the same for any number of them', () => {
    const project = new Project(many);
    const [one, three] = ['1', '3'].map((jobs) => project.cli('--dry-run', '--format', 'json', '--jobs', jobs).stdout);
    expect(JSON.parse(one).summary.changed).toBe(400);
    expect(three === one).toBe(true);
  });

  test('and so are the files, small or large', () => {
    const files = Object.fromEntries(
      Object.entries(many).map(([name, text], i) => [name, text + '// é\n'.repeat(i * 5)]),
    );
    const [one, three] = ['1', '3'].map((jobs) => {
      const project = new Project(files);
      project.migrate('--jobs', jobs);
      return Object.keys(files).map((name) => project.read(name));
    });
    expect(one.every((text) => text.startsWith(NEW))).toBe(true);
    expect(three).toEqual(one);
  });

  test('a worker that dies costs one file', () => {
    // The first worker to finish a file exits in place of reporting it. The main thread waits for that before it works.
    const die = `const { isMainThread, parentPort } = require('worker_threads'), fs = require('fs');
      if (!isMainThread && !fs.existsSync('died')) parentPort.postMessage = () => { fs.writeFileSync('died', ''); process.exit(1); };
      const add = Atomics.add;
      if (isMainThread) Atomics.add = (...args) => { while (!fs.existsSync('died')); return add(...args); };`;
    const project = new Project({ ...many, 'die.cjs': die });
    const { stdout } = project.run(
      process.execPath,
      ['-r', './die.cjs', BIN, '--dry-run', '--format', 'json', '--jobs', '2'],
      { timeout: 120_000 },
    );
    expect(JSON.parse(stdout).summary).toMatchObject({ failed: 1, changed: 399 });
  });
});
