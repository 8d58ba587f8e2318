// The text of vitest.callbacks.cjs, which gives a test or hook the arguments that it had on its old runner.
import { posix } from 'node:path';
import { TYPES_PART } from '../../../../code/module-mocks';
import type { Context } from '../../../../model/site';
import type { RunnerSemantics, SuiteSupport } from '../../../../model/suites';
import { isRelative } from '../../../../syntax/analysis/modules';

export const SUPPORT_NAME = 'vitest.callbacks.cjs';
const TYPES_NAME = 'vitest.callbacks.d.cts';

const REFUSES_PROMISE = 'refusesPromise';
const IGNORES_THROW = 'ignoresThrow';

const OPENING = `/* istanbul ignore file */
// Adapts the tests and hooks that take a \`done\` callback, or need a context that Vitest does not give them.
'use strict';

const { setImmediate } = require('timers');
const { inspect } = require('util');

function testsIn(task) {
  return task.tasks ? task.tasks.flatMap(testsIn) : [task];
}

function contextOf([context, suite]) {
  // beforeAll gets no test's context. The error that skips a test skips its whole suite from there.
  if (typeof context !== 'function') return { skip: () => testsIn(suite)[0].context.skip() };
  // Tests keep their state on it, also under the names that a function has read-only.
  return Object.defineProperties(context, { name: { writable: true }, length: { writable: true } });
}

// Passes the context as \`this\` and as an argument. The result is dropped: Vitest takes a function for a teardown.
function withContext(fn) {
  return async function () {
    const context = contextOf(arguments);
    await fn.call(context, context);
  };
}
`;

const REFUSAL = `
      else if (isPromise) fail(new Error('Take done or return a promise, not both'));`;

const withDone = (parts: ReadonlySet<string>): string => `
// What is thrown outside any promise fails the test that is waiting.
let failWaitingTest;
function onUncaught(error) {
  failWaitingTest(error);
}

// The test has passed by now, and its report may be out. So the error also goes uncaught, which fails the run.
function failLate(error, { task }) {
  if (task) Object.assign(task.result, { state: 'fail', errors: [{ name: error.name, message: error.message }] });
  setImmediate(() => {
    process.off('uncaughtException', onUncaught);
    throw error;
  });
}

async function untilDone(fn, context) {
  const errors = [];
  let isOver = false;
  await new Promise((resolve) => {
    let calls = 0;
    let isPromise = false;
    function fail(error) {
      if (isOver && errors.length === 0) failLate(error, context);
      errors.push(error);
      resolve();
    }
    function done(error) {
      calls += 1;
      if (calls > 1) fail(new Error('done() was called more than once', { cause: error }));
      else if (error) fail(error.stack || error.message ? error : new Error(inspect(error)));${parts.has(REFUSES_PROMISE) ? REFUSAL : ''}
      else resolve();
    }
    failWaitingTest = fail;
    process.off('uncaughtException', onUncaught).on('uncaughtException', onUncaught);
    try {
      const result = fn.call(context, done, context);
      isPromise = Boolean(result) && typeof result.then === 'function';
      if (isPromise) result.then(undefined, fail);
    } catch (error) {
      ${parts.has(IGNORES_THROW) ? 'if (calls === 0) ' : ''}fail(error);
    }
  });
  // The code that called done() gets to finish first.
  await new Promise(setImmediate);
  isOver = true;
  process.off('uncaughtException', onUncaught);
  if (errors.length > 0) throw errors[0];
}

// Makes a promise of \`(done, context) => {}\`. A function with no parameter is only waited for.
function withDone(fn) {
  if (typeof fn !== 'function') return fn;
  return withContext((context) => (fn.length > 0 ? untilDone(fn, context) : fn.call(context)));
}

exports.withContext = withContext;
exports.withDone = withDone;
`;

const GENERATORS = `
// Waits for what a generator yields: a promise, a function that takes a callback, a generator, or a collection of those.
async function settle(value) {
  const kind = Object.prototype.toString.call(value);
  if (kind === '[object GeneratorFunction]') return settle(value());
  if (typeof value === 'function') return require('util').promisify(value)();
  if (Array.isArray(value)) return Promise.all(value.map(settle));
  if (kind === '[object Generator]') {
    let step = value.next();
    while (!step.done) step = await settle(step.value).then((result) => value.next(result), (error) => value.throw(error));
    return step.value;
  }
  if (!value || value.constructor !== Object || typeof value.then === 'function') return value;
  const results = await settle(Object.values(value));
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, results[index]]));
}

// Runs a generator to its end. Vitest would only create it.
exports.withGenerator = function (fn) {
  return withContext((context) => settle(fn.call(context, context)));
};
`;

const TYPES = `/* eslint-disable */
// The types of ${SUPPORT_NAME}.
export function withContext(fn: (this: any, context: any) => unknown): () => Promise<void>;
export function withGenerator(fn: (this: any, context: any) => unknown): () => Promise<void>;
export function withDone(fn?: (this: any, done: (error?: any) => void, context: any) => unknown): () => Promise<void>;
`;

/** What a file's runner asks of the support file. */
export const partsFor = (runner: RunnerSemantics, wrappers: Iterable<string>, isTypeScript: boolean): string[] => [
  ...wrappers,
  ...(runner.refusesDoneWithPromise ? [REFUSES_PROMISE] : []),
  ...(runner.ignoresThrowAfterDone ? [IGNORES_THROW] : []),
  ...(isTypeScript ? [TYPES_PART] : []),
];

/** How a file names the support file of its package. Undefined where a run can add no file. */
export function supportSpecifier({ file, packageInfo: { folder, mayAddFiles } }: Context): string | undefined {
  if (folder === undefined || !mayAddFiles) return undefined;
  const path = posix.relative(posix.dirname(file.path), posix.join(folder, SUPPORT_NAME));
  return isRelative(path) ? path : `./${path}`;
}

export const support: SuiteSupport = {
  supportFiles(parts, read) {
    // A file that is there already keeps its text.
    const start = read(SUPPORT_NAME) ?? OPENING + withDone(parts);
    const lacksGenerators = parts.has('withGenerator') && !start.includes('withGenerator');
    const files = new Map([[SUPPORT_NAME, lacksGenerators ? start + GENERATORS : start]]);
    return parts.has(TYPES_PART) ? files.set(TYPES_NAME, read(TYPES_NAME) ?? TYPES) : files;
  },
  repair: {
    code: 'callbacks',
    what: `${SUPPORT_NAME} makes promises of the tests and hooks that take done`,
    why: 'Vitest has no done, and a plain promise would miss a second call and an error thrown in a callback.',
  },
};
