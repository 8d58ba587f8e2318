// Node loads this into every process of a test run, so it loads little until a runner or a probe shows up.
import Module from 'node:module';
import { ENV, PROBE } from '../protocol';
import { neverBail, watchJest } from '../../targets/jest/verify/watch';
import { Journal } from './journal';
import { watchMocha } from '../../runners/mocha/verify/watch';
import { createProbe } from './probe';

const MOCHA_RUNNER = /[\\/]mocha[^\\/]*[\\/]lib[\\/]runner\.c?js$/;
const JEST_FRAMEWORK = /[\\/](jest-circus[\\/](build[\\/])?runner|jest-jasmine2[\\/]build[\\/]index)\.js$/;

/** The project may load the same modules, such as chalk, and must get them fresh, with its own settings. */
function unseen(load: () => void): void {
  const known = new Set(Object.keys(require.cache));
  load();
  for (const file of Object.keys(require.cache)) if (!known.has(file)) delete require.cache[file];
}

function install(folder: string, tables: string | undefined): void {
  const journal = new Journal(folder);
  const equip = (global: object): (() => void) => {
    if (!tables) return () => {};
    const { probe, warmUp } = createProbe(global, tables, journal);
    Object.defineProperty(global, PROBE, { value: probe, configurable: true });
    return warmUp;
  };
  const warmUp = equip(globalThis);
  if (tables) process.once('exit', () => journal.enter());
  if (process.env[ENV.nested]) return;
  neverBail(process.argv);

  const prototype = Module.prototype as Module & { load(file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    load.call(this, file);
    if (JEST_FRAMEWORK.test(file)) this.exports = watchJest(this.exports, journal, equip);
    else if (MOCHA_RUNNER.test(file)) {
      watchMocha(this.exports.Runner ?? this.exports, journal);
      // Before the project's hooks and stubs get in the way of loading, and outside any test's time limit.
      unseen(warmUp);
    }
  };
}

const folder = process.env[ENV.journal];
if (folder) install(folder, process.env[ENV.tables]);
