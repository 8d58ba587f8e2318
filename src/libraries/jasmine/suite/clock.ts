// Rewrites `jasmine.clock()`. It fakes timeouts and intervals alone, and the date only once it is told to.
import { array, js, MOCKS, object, quoted, raw, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { holdsTests } from '../../../model/holds-tests';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { statementOf } from '../../../model/suites/functions';
import { linkAfter } from '../../../syntax/analysis/chains';
import { runnerRoleOf, valueUseOf } from '../../../syntax/analysis/value-use';
import { callOf, closest, contains, isFunction, type Call, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { sitesOf, type JasmineContext } from '../sites';

const { edit, keep, replacement } = sitesOf('mock');

const TIMERS = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'];
const OTHERS = ['hrtime', 'nextTick', 'performance', 'queueMicrotask', 'setImmediate', 'clearImmediate'];

function faking(names: readonly string[], { target }: JasmineContext, now?: Code): Code {
  const real = ['Date', ...TIMERS, ...OTHERS].filter((name) => !names.includes(name));
  const [key, listed] = target.mocks?.listsFakedTimers ? ['toFake', names] : ['doNotFake', real];
  const start: [Code, Code][] = now ? [[raw('now'), now]] : [];
  return js`${MOCKS}.useFakeTimers(${object([...start, [raw(key), array(listed.map(quoted))]])})`;
}

const bodyAround = (node: Node): Node | undefined => closest(node, (fn) => isFunction(fn) && !!runnerRoleOf(fn));

/** Whether one of two places may run while what the other did is in force. */
function mayMeet(a: Node, b: Node): boolean {
  const [ofA, ofB] = [bodyAround(a), bodyAround(b)];
  if (!ofA || !ofB || ofA === ofB) return true;
  const serves = (hook: Node, other: Node): boolean =>
    /^before/.test(runnerRoleOf(hook)!) &&
    contains(closest(hook, isFunction) ?? closest(hook, ({ type }) => type === 'Program')!, other);
  return serves(ofA, b) || serves(ofB, a);
}

class Clock {
  private readonly dates: Node[];
  private readonly installs: Node[];

  constructor(private readonly context: JasmineContext) {
    this.dates = context.file.members('mockDate').slice();
    this.installs = context.usesOf('clock.install', 'clock.withMock').map(({ node }) => node);
  }

  siteOf(use: Use): Site {
    const { context } = this;
    const name = use.origin.slice('clock.'.length);
    const call = callOf(use.node);
    const refuse = (reason: string): Site => keep(call ?? use.node, 'clock', reason, [use]);
    if (!call) return refuse('It is passed on here. Call it in place.');
    const [value] = call.arguments;
    const by = (code: Code, node: Node = call): Site => replacement(node, 'clock', code, { uses: [use] });
    switch (name) {
      case 'install': {
        const next = linkAfter(call);
        if (next?.name === 'mockDate' && next.call)
          return by(faking(['Date', ...TIMERS], context, next.call.arguments[0]), next.call);
        const isIgnored = !next && valueUseOf(call, context.file) === 'ignored';
        return isIgnored ? by(this.install(call)) : refuse('Its result is used. Take the clock from jasmine.clock().');
      }
      case 'uninstall':
        return by(js`${MOCKS}.useRealTimers()`);
      case 'tick':
        return by(js`${MOCKS}.advanceTimersByTime(${value ?? raw(0)})`);
      case 'mockDate':
        if (!this.isInstalledAt(call)) return by(faking(['Date'], context, value));
        return by(js`${MOCKS}.setSystemTime(${value ?? js`${MOCKS}.getRealSystemTime()`})`);
      case 'withMock':
        return this.withMockSite(use, call) ?? refuse('Call install and uninstall in its place.');
      default:
        return refuse("The target's timers have nothing like it. Move the clock on with tick.");
    }
  }

  /** A helper does not see the tests that set the date. */
  private install(at: Node): Code {
    const { context } = this;
    const setsDate = !holdsTests(context.file.text) || this.dates.some((date) => mayMeet(date, at));
    return faking(setsDate ? ['Date', ...TIMERS] : TIMERS, context);
  }

  private isInstalledAt(node: Node): boolean {
    const { file, packageInfo } = this.context;
    const installs = ({ path, text }: { path: string; text: string }): boolean =>
      path !== file.path && !holdsTests(text) && /\bclock\(\)\s*\.install\b/.test(text);
    return this.installs.some((install) => mayMeet(install, node)) || packageInfo.shared.some(installs);
  }

  private withMockSite(use: Use, call: Call): Site | undefined {
    const { file } = this.context;
    const [action] = call.arguments;
    const statement = statementOf(call);
    if (!action || !statement || isCoffee(file)) return undefined;
    const apply = (writer: Writer): void => {
      const outside = file.lines.breakAt(statement.start!);
      const line = (code: Code, indent = file.lines.indentUnit) => [
        outside + indent,
        ...writer.print(code, call),
        writer.semicolon,
      ];
      writer.edits.replace(
        statement,
        ...['try {', ...line(this.install(call))],
        // Without it, a parenthesis would go on with the line before.
        ...[writer.semicolon ? '' : ';', ...line(js`${action}()`)],
        ...[outside, '} finally {', ...line(js`${MOCKS}.useRealTimers()`), outside, '}'],
      );
    };
    return edit(call, 'clock', apply, { uses: [use] });
  }
}

export function clockSites(uses: readonly Use[], context: JasmineContext): Site[] {
  const clock = new Clock(context);
  return uses.map((use) => clock.siteOf(use));
}
