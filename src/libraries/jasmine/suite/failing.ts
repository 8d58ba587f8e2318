// Rewrites the ways in which a test fails itself: `fail`, `done.fail`, and what `done` is given.
import { EXPECT, js, quoted, type Code } from '../../../code/code';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { doneOf } from '../../../model/suites/functions';
import { linkAfter } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { mayRunOutsideTests } from '../../../syntax/analysis/swallowing';
import { readsOf } from '../../../syntax/analysis/variables';
import { callOf, callTaking, hasSpread, isFunction, isIdentifier, lastName, stringValue } from '../../../syntax/ast';
import type { Node } from '../../../syntax/ast';
import { recordedFailure } from '../../shared/soft';
import { lambda, ruleId, sitesOf, type JasmineContext } from '../sites';

const { keep, replacement } = sitesOf('runner');

const FAILED = js`new Error(${quoted('Failed')})`;

export function failSite(use: Use, context: JasmineContext): Site {
  const { file, target } = context;
  const call = callOf(use.node);
  if (call && !hasSpread(call.arguments))
    return { ...recordedFailure(call, call.arguments[0], context), rule: ruleId('fail'), uses: [use] };
  const site = sitesOf('assertion');
  if (call || !callTaking(use.node))
    return site.keep(use.node, 'fail', 'It cannot be followed. Call it in place.', [use]);
  // Whatever calls it may swallow an error.
  const isSoft = target.hasSoftAssertions && !mayRunOutsideTests(use.node, file);
  const failing = (reason: Code): Code =>
    js(['', `${isSoft ? '.soft' : ''}(new Error(`, ')).toBeUndefined()'], EXPECT, reason);
  return site.replacement(use.node, 'fail', lambda('reason', failing, file), { uses: [use] });
}

/** The mentions of each `done` that a test or hook is given. */
function mentionsOfDone({ file }: JasmineContext): Node[] {
  const bodies = ['it', 'fit', 'xit', 'beforeEach', 'afterEach', 'beforeAll', 'afterAll']
    .flatMap((name) => file.scopes.free(name))
    .flatMap((name) => callOf(name)?.arguments.map((argument) => file.valueOf(argument)) ?? []);
  return [...new Set(bodies)].filter(isFunction).flatMap((fn) => {
    const done = doneOf(fn);
    return done?.type === 'Identifier' ? readsOf(file.scopes.bindingOf(done)!) : [];
  });
}

function doneFailSite(done: Node, context: JasmineContext): Site {
  const { member, call } = linkAfter(done)!;
  if (!call) {
    const failing = lambda('error', (error) => js`${done}(${error} || ${FAILED})`, context.file);
    return callTaking(member)
      ? replacement(member, 'done.fail', failing)
      : replacement(member, 'done.fail', js`(${failing})`);
  }
  const [reason] = call.arguments;
  if (hasSpread(call.arguments)) return keep(call, 'done.fail', 'Its arguments are not written out.');
  if (!reason) return replacement(call, 'done.fail', js`${done}(${FAILED})`);
  if (stringValue(reason) !== undefined || reason.type === 'TemplateLiteral')
    return replacement(call, 'done.fail', js`${done}(new Error(${reason}))`);
  const isTruthy = isWithin(context.syntax.kindsOf(reason), Kind.object | Kind.function);
  return replacement(call, 'done.fail', isTruthy ? js`${done}(${reason})` : js`${done}(${reason} || ${FAILED})`);
}

/** They give their callback nothing. */
const GIVES_NOTHING = /^(set(Timeout|Immediate|Interval)|nextTick|queueMicrotask|finally|defer|delay)$/;

/** Jasmine 2 ignores what `done` is given, and Jasmine 3 all but an Error. The target fails on any truthy value. */
function doneArgumentSite(done: Node, { file, major, syntax }: JasmineContext): Site | undefined {
  const call = callOf(done);
  const ifError = (value: Code): Code => js`${done}(${value} instanceof Error ? ${value} : undefined)`;
  const [value] = call?.arguments ?? [];
  if (call) {
    if (!value || isWithin(syntax.kindsOf(value), Kind.nil | (major > 2 ? Kind.error : 0))) return undefined;
    if (hasEffects(value, file)) return major > 2 ? undefined : replacement(call, 'done', js`${done}(void ${value})`);
    const isNoError = major < 3 || !(syntax.kindsOf(value) & Kind.object);
    // An error that is handed on is meant to fail the test, and did if it was an Error.
    if (!isNoError && /^(e|err|error)$/i.test(lastName(value) ?? '')) return undefined;
    return replacement(call, 'done', isNoError ? js`${done}()` : ifError(value));
  }
  const taker = callTaking(done);
  const name = (taker && lastName(taker.callee)) ?? '';
  const takesError = name === 'catch' || (name === 'then' && taker!.arguments[1] === done);
  // A local helper may go on to `done.fail`.
  const isLocal = !!taker && isFunction(file.valueOf(taker.callee));
  if (!taker || isLocal || GIVES_NOTHING.test(name) || (major > 2 && takesError)) return undefined;
  return replacement(done, 'done', major > 2 ? lambda('value', ifError, file) : js`() => ${done}()`);
}

export function doneSites(context: JasmineContext): Site[] {
  const { file, major } = context;
  const known = mentionsOfDone(context);
  // A helper is handed `done`, and keeps that name.
  const failing = file.members('fail').filter(({ object }) => known.includes(object) || isIdentifier(object, 'done'));
  const others = major < 4 ? known.filter((done) => !linkAfter(done)) : [];
  return [
    ...failing.map(({ object }) => doneFailSite(object, context)),
    ...others.flatMap((done) => doneArgumentSite(done, context) ?? []),
  ];
}
