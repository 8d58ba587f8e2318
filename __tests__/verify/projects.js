// Scratch projects whose `npm test` really runs, each with a temporary folder of its own for the sandbox.
const fs = require('node:fs');
const { BIN, Project } = require('../support/project');

const MOCHA = { mocha: 'mocha', '.bin/mocha': '.bin/mocha' };
const JEST = { jest: 'jest', '.bin/jest': '.bin/jest' };
const LIBRARIES = { chai: 'chai', expect: 'expect-legacy' };

class Verifiable extends Project {
  /** `test` is its script. `manifest` and `modules` add to what it has; `hasJest: false` leaves Jest out. */
  constructor(files, { test = 'mocha', manifest, modules, hasJest = true } = {}) {
    const devDependencies = { chai: '^4.5.0', expect: '^1.20.2', mocha: '^10.0.0', ...manifest?.devDependencies };
    super(
      { 'package.json': { name: 'example', scripts: { test }, ...manifest, devDependencies }, ...files },
      { ...MOCHA, ...(hasJest && JEST), ...LIBRARIES, ...modules },
    );
    this.temporary = new Project();
    this.env = { TMPDIR: this.temporary.root };
  }

  cli(...args) {
    return this.run(process.execPath, [BIN, ...args], { env: this.env });
  }

  verify(...args) {
    return this.migrate('--verify', ...args);
  }

  get sandboxes() {
    return fs.readdirSync(this.temporary.root).filter((name) => name.startsWith('migrate-expect-verify-'));
  }
}

const sitesOf = ({ files }) => files.flatMap(({ sites }) => sites).filter(({ dialect }) => dialect !== 'mocha');

/** A `verification` in which that many tests, all of them, kept their outcome. */
const allSame = (tests, checkedSites) => ({ tests, same: tests, changed: [], flaky: [], checkedSites });

module.exports = { Verifiable, allSame, sitesOf };
