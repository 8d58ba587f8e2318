// Scratch projects whose `npm test` really runs, each with a temporary folder of its own for the sandbox.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { Project } = require('../support/project');

const MOCHA = { mocha: 'mocha', '.bin/mocha': '.bin/mocha' };
const JEST = {
  jest: 'jest',
  '@jest/test-sequencer': '@jest/test-sequencer',
  'jest-environment-node': 'jest-environment-node',
  '.bin/jest': '.bin/jest',
};
const LIBRARIES = { chai: 'chai', expect: 'expect-legacy' };

// Node would parse the extra certificates at each start, and no test uses the network.
process.env.NODE_EXTRA_CA_CERTS = '';

let host;
afterAll(() => host?.kill() && once(host, 'exit'));

class Verifiable extends Project {
  /** `test` is its script. `manifest` and `modules` add to what it has; `hasJest: false` leaves Jest out. */
  constructor(files, { test = 'mocha', manifest, modules, hasJest = true } = {}) {
    const devDependencies = { chai: '^4.5.0', expect: '^1.20.2', mocha: '^10.0.0', ...manifest?.devDependencies };
    super(
      { 'package.json': { name: 'example', scripts: { test }, ...manifest, devDependencies }, ...files },
      { ...MOCHA, ...(hasJest && JEST), ...LIBRARIES, ...modules },
    );
    this.temporary = new Project();
    this.cwd = this.root;
    this.env = { TMPDIR: this.temporary.root };
  }

  async cli(...args) {
    host ??= fork(require.resolve('./cli-host'), { env: { ...process.env, FORCE_COLOR: '0' }, execArgv: [] });
    host.send({ cwd: this.cwd, env: this.env, args });
    const [result] = await once(host, 'message');
    return result;
  }

  /** Migrates in place, and returns the JSON report with the exit status. */
  async verify(...args) {
    const { stdout, stderr, status } = await this.cli('--verify', '--force', '--format=json', ...args);
    if (!stdout) throw new Error(stderr);
    return { ...JSON.parse(stdout), status };
  }

  get sandboxes() {
    return fs.readdirSync(this.temporary.root).filter((name) => name.startsWith('migrate-expect-verify-'));
  }
}

/** `script` is all that the project's package manager does. */
function useManager(project, name, script) {
  const tools = new Project({ [name]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(tools.path(name), 0o755);
  project.env.PATH = `${tools.root}:${process.env.PATH}`;
}

const sitesOf = ({ files }) => files.flatMap(({ sites }) => sites).filter(({ category }) => category !== 'runner');

/** A `verification` in which that many tests, all of them, kept their outcome. */
const allSame = (tests, checkedSites) => ({ tests, same: tests, changed: [], flaky: [], checkedSites });

module.exports = { Verifiable, allSame, sitesOf, useManager };
