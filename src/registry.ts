// The lists of libraries, runners and targets. Flag choices, the schema's enums, transforms and docs derive from them.
import { ava } from './libraries/ava';
import { chai } from './libraries/chai';
import { expect1 } from './libraries/expect1';
import { expectJs } from './libraries/expect-js';
import { jasmineLibrary } from './libraries/jasmine';
import { mockRequire } from './libraries/mock-require';
import { mockery } from './libraries/mockery';
import { moodswing } from './libraries/moodswing';
import { nodeAssert } from './libraries/node-assert';
import { proxyquire } from './libraries/proxyquire';
import { requireCache } from './libraries/require-cache';
import { rewire } from './libraries/rewire';
import { shouldJs } from './libraries/should-js';
import { tape } from './libraries/tape';
import { sinon } from './libraries/sinon';
import type { Dialect } from './model/dialect';
import type { Target } from './model/target';
import { avaRunner } from './runners/ava';
import { jasmine } from './runners/jasmine';
import { mocha } from './runners/mocha';
import { tapeRunner } from './runners/tape';
import { jestTarget } from './targets/jest';
import { standalone } from './targets/standalone';
import { vitestTarget } from './targets/vitest';

export const ASSERTION_LIBRARIES = [expect1, chai, moodswing, shouldJs, expectJs, nodeAssert] as const;

const MODULE_MOCKERS = [proxyquire, mockery, mockRequire, requireCache, rewire] as const;

/** The assertions of the self-contained runners. Each has its runner's name. */
const RUNNER_LIBRARIES = [jasmineLibrary, tape, ava] as const;

/** In the order in which they read a file. Spies come after the assertions on them. */
export const LIBRARIES = [...ASSERTION_LIBRARIES, ...RUNNER_LIBRARIES, sinon, ...MODULE_MOCKERS] as const;

export const RUNNERS = [mocha, jasmine, tapeRunner, avaRunner] as const;

/** The first is the default. */
export const TARGETS = [jestTarget, vitestTarget, standalone] as const;

export type DialectName = (typeof LIBRARIES | typeof RUNNERS)[number]['name'];
export type TargetName = (typeof TARGETS)[number]['name'];

/** One for each name: a self-contained runner is listed by its library. */
export const DIALECTS: readonly Dialect<DialectName>[] = [...LIBRARIES, ...RUNNERS.filter(({ identity }) => !identity)];

export const targetNamed = (name?: TargetName): Target => TARGETS.find((each) => each.name === name) ?? TARGETS[0];
