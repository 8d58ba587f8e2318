// What the manual says of each rule and finding for Jasmine's assertions, spies and globals.
import { TARGET } from '../../code/target-api';
import type { DialectDocs, RuleDoc } from '../../model/docs';
import { DEAD_ASSERTION, FLOATING_ASSERTION } from '../shared/findings';
import { ASYNC_MATCHERS, MATCHERS } from './rules';
import { ruleId } from './sites';
import { SPIES_STAY } from './spies';
import { REPORTER_DROPPED } from './suite/environment';
import { LIMIT_FOR_FILE } from './suite/time-limit';

const doc = (name: string, summary: string, ...examples: string[]): RuleDoc => ({
  id: ruleId(name),
  summary,
  examples,
});

const matcher = (name: string, summary: string, sample = ''): RuleDoc =>
  doc(name, summary, `expect(value).toEqual({ a: jasmine.${name}(${sample}) })`);

const strategy = (name: string, summary: string, args: string): RuleDoc =>
  doc(name, summary, `spy.and.${name}(${args})`);

const ASYMMETRIC = [
  matcher('any', 'An instance of the class, as in `toBeInstanceOf`.', 'Number'),
  matcher('anything', 'Neither null nor undefined.'),
  matcher('objectContaining', 'An object with these properties, each deeply equal.', '{ b: 1 }'),
  matcher('arrayContaining', 'An array with these items.', '[1]'),
  doc(
    'arrayWithExactContents',
    'An array of the same length with these items.',
    'expect(value).toEqual(jasmine.arrayWithExactContents([2, 1]))',
  ),
  matcher('stringMatching', 'A text that matches.', '/b/'),
  matcher('stringContaining', 'A text with this part.', "'b'"),
  matcher('truthy', 'A truthy value.'),
  matcher('falsy', 'A falsy value.'),
  matcher('is', 'The same value.', 'other'),
  matcher('empty', 'A text, a collection or an object with nothing in it.'),
  doc('notEmpty', 'One with something in it.'),
  matcher('setContaining', 'A Set with these items.', 'items'),
  doc('mapContaining', 'A Map with these entries.'),
];

const SPIES = [
  doc('createSpy', 'A spy, which does not call the function that it is given.', "jasmine.createSpy('load')"),
  doc('createSpyObj', 'An object of spies.', "const api = jasmine.createSpyObj('api', { load: 1 }, { name: 'a' })"),
  doc('spyOn', 'Replaces a method by one that does nothing, until the test ends.', "spyOn(api, 'load')"),
  doc('spyOnProperty', 'The same for a getter or a setter.', "spyOnProperty(api, 'name').and.returnValue('a')"),
  doc('spyOnAllFunctions', 'The same for every enumerable function of an object.', 'spyOnAllFunctions(api)'),
  doc('isSpy', 'Whether a value is a spy.', 'jasmine.isSpy(value)'),
  strategy('returnValue', 'The spy returns the value.', '1'),
  strategy('returnValues', 'It returns each value once, and then nothing.', '1, 2'),
  strategy('resolveTo', 'It returns a fulfilled promise.', '1'),
  strategy('rejectWith', 'It returns a rejected promise.', 'error'),
  strategy('throwError', 'It throws. A text becomes an Error.', "'boom'"),
  strategy('callFake', 'It calls the function.', 'load'),
  strategy('stub', 'It does nothing.', ''),
  doc(
    'callThrough',
    'It calls the real method. Where that is asked for later, a variable keeps the method.',
    "spyOn(api, 'load').and.callThrough()",
  ),
  doc('withArgs', 'A strategy for these arguments only.', "spyOn(api, 'load').withArgs(1).and.returnValue(2)"),
  doc('strategy', "A custom strategy, or a spy's name, is kept.", 'report(spy.and.identity)'),
  doc(
    'calls',
    'The record of the calls.',
    'expect(spy.calls.count()).toBe(2)',
    'const args = spy.calls.argsFor(1)',
    'expect(spy.calls.mostRecent().args).toEqual([1])',
    'spy.calls.reset()',
  ),
  doc(
    'clock',
    'Fake timeouts and intervals. The date is faked too where a test that may meet it calls mockDate.',
    'jasmine.clock().install()',
    'jasmine.clock().tick(50)',
  ),
];

const OTHERS = [
  doc(
    'addMatchers',
    `A plain matcher is written as ${TARGET}'s. Any other stays as it is, and a loop adapts it.`,
    'jasmine.addMatchers({ toBeOne: () => ({ compare: (actual) => ({ pass: actual === 1 }) }) })',
  ),
  doc(
    'extension',
    'A custom matcher is used as before. One that no addMatchers explains is kept.',
    'expect(value).toBeArray()',
  ),
  doc('addCustomEqualityTester', 'The tester stays for the rest of the file.', 'jasmine.addCustomEqualityTester(byId)'),
  doc('fail', 'Fails the test, also where an error would be swallowed.', "it('a', () => { if (value) fail('why'); })"),
  doc('done.fail', 'Ends the test as failed.', "it('a', (done) => { load().then(() => done(), done.fail); })"),
  doc('done', 'Jasmine 2 ignores what `done` is given, and Jasmine 3 all but an Error. Such a value is dropped.'),
  doc(
    'timeout',
    'The time limit of a file, or of the suite whose hook sets it.',
    'jasmine.DEFAULT_TIMEOUT_INTERVAL = 9000',
  ),
  doc('hook-order', 'The after-hooks of a suite ran from the last to the first.', 'afterEach(close); afterEach(flush)'),
  doc('reporting', 'What only shapes the report is removed.', 'jasmine.getEnv().clearReporters()'),
  doc('type', 'The types of spies become those of mocks.'),
  doc('plugin', 'A package that adds to Jasmine is kept.', "require('jasmine-ajax')"),
  doc('other', `The rest of Jasmine's API has no counterpart in ${TARGET}.`, "jasmine.addSpyStrategy('fail', make)"),
];

export const docs: DialectDocs = {
  name: 'jasmine',
  title: 'Jasmine',
  preamble: "require('jasmine');",
  rules: [
    ...[...MATCHERS.values(), ...ASYNC_MATCHERS.values()].map(({ name, summary, examples }) =>
      doc(name, summary, ...examples),
    ),
    ...ASYMMETRIC,
    ...SPIES,
    ...OTHERS,
  ],
  findings: [DEAD_ASSERTION, FLOATING_ASSERTION, SPIES_STAY, LIMIT_FOR_FILE, REPORTER_DROPPED],
};
