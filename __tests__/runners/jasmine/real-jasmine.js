// A small project that runs on real Jasmine, and once it is migrated on real Jest or Vitest.
const { RealProject } = require('../object-tests/real-runs');

const CONFIG = { spec_dir: 'spec', spec_files: ['**/*[sS]pec.js'], helpers: ['helpers/*.js'], random: false };

/** Runs the command as it is, with a reporter that no helper can remove. */
const RECORDER = `
const fs = require('fs');
const Jasmine = require('jasmine');
const { execute } = Jasmine.prototype;
Jasmine.prototype.execute = function (...args) {
  const verdicts = {};
  const { env } = this;
  const run = env.execute;
  env.execute = (...rest) => {
    env.addReporter({
      specDone: ({ description, status }) => {
        verdicts[description] = /^(passed|failed)$/.test(status) ? status : 'skipped';
      },
    });
    process.on('exit', () => fs.writeFileSync('results.json', JSON.stringify(verdicts)));
    return run.apply(env, rest);
  };
  return execute.apply(this, args);
};`;

class JasmineProject extends RealProject {
  /** `installed` is `jasmine`, or an older one such as `jasmine3`. */
  constructor(files, { installed = 'jasmine', script = 'jasmine', fields } = {}) {
    super(installed, script, { 'spec/support/jasmine.json': CONFIG, ...files }, fields);
  }

  oldVerdicts(...args) {
    this.write('node_modules/recorder.js', RECORDER);
    const command = ['-r', './node_modules/recorder.js', 'node_modules/jasmine/bin/jasmine.js', ...args];
    const { stdout, stderr } = this.run(process.execPath, command);
    try {
      return this.takeResults();
    } catch {
      throw new Error(stdout + stderr);
    }
  }
}

module.exports = { JasmineProject };
