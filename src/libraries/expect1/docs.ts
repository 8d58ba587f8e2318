import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import type { DialectDocs, RuleDoc } from '../../model/docs';
import { DEAD_ASSERTION } from '../shared/findings';
import { ruleId, RULES } from './rules';

const SPY = 'const spy = expect.createSpy();';
const WATCHED = "const spy = expect.spyOn(api, 'load');";

const doc = (name: string, summary: string, ...examples: string[]): RuleDoc => ({
  id: `expect1/${name}`,
  summary,
  examples,
});

export const docs: DialectDocs = {
  name: 'expect1',
  title: 'expect@1',
  preamble: "const expect = require('expect-legacy');",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: `${rule.summary} Names: ${[...rule.names, ...(rule.negations ?? [])].join(', ')}.`,
      examples: rule.examples,
    })),
    doc('assert', 'The condition is truthy.', "expect.assert(value, 'why')"),
    doc(
      'extend',
      `A custom matcher that reads this.actual and asserts on it becomes a ${TARGET} matcher.`,
      "expect.extend({ toBeOne() { expect.assert(this.actual === 1, '%s is not one', this.actual); } })",
    ),
    doc(
      'extension',
      'A matcher from an extension package or another file stays on expect@1.',
      'expect(value).toEqualJSX(other)',
    ),
    doc(
      'createSpy',
      'A spy, which does not call the function that it is given.',
      'expect.createSpy()',
      'expect.createSpy(load).andCallThrough()',
    ),
    doc(
      'spyOn',
      'Replaces a method, and calls it only after andCallThrough.',
      "expect.spyOn(api, 'load')",
      "expect.spyOn(api, 'load').andCallThrough()",
    ),
    doc(
      'behaviour',
      'What a spy does. andCall beats andThrow, which beats andReturn, whatever their order.',
      'expect.createSpy().andReturn(1)',
      'expect.createSpy().andCall(load)',
      "expect.createSpy().andThrow(new Error('boom'))",
    ),
    doc(
      'calls',
      'The record of the calls, with their arguments and receivers.',
      `${SPY} expect(spy.calls.length).toBe(2)`,
      `${SPY} expect(spy.calls[0].arguments[1]).toBe(2)`,
      `${SPY} expect(spy.getLastCall().context).toBe(api)`,
    ),
    doc('reset', 'Forgets the calls, and keeps the behaviour.', `${SPY} spy.reset()`),
    doc(
      'restore',
      `Puts the method back. ${TARGET}'s mockRestore erases the calls too. Where they are read later, restoreAllMocks takes its place if nothing else is spied on (from ${TARGET} 29.7 on); otherwise the spy is kept.`,
      `${WATCHED} spy.restore()`,
      `${WATCHED} spy.restore(); expect(spy).toHaveBeenCalled()`,
    ),
    doc('restoreSpies', 'Puts every method back.', 'expect.restoreSpies()'),
    doc('isSpy', 'Whether a value is a spy.', `${SPY} expect(expect.isSpy(spy)).toBe(true)`),
    doc('Spy', `The type of a spy in TypeScript becomes ${TARGET_MOCKS}.Mock or ${TARGET_MOCKS}.SpyInstance.`),
  ],
  findings: [DEAD_ASSERTION],
};
