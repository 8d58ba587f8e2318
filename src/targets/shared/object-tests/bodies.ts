// Makes a test's function one that the target can run: in how it ends, what it is given, and what it returns.
import type { Writer } from '../../../code/writer';
import type { ObjectTest, Receiver } from '../../../model/suites/object-tests';
import { hasEffects } from '../../../syntax/analysis/effects';
import { returnedBy } from '../../../syntax/analysis/functions';
import { isWrittenOnce } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { hasSpread, isCall, isFunction, isOneOf, lastName, uncast, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import { inlineReceiverOf, type TestsContext } from './context';
import { needsOwnCheck } from './counts';
import { endsOf } from './endings';
import type { Parameters } from './parameters';
import type { SharedState } from './state';
import { prepend, settlerName, toBlock } from './text';

const isPromise = (node: Node): boolean =>
  (isCall(node) || node.type === 'NewExpression') &&
  /^(then|catch|finally|all|Promise)$/.test(lastName(node.callee) ?? '');

/** Whether a function may return something, and whether that may be anything but a promise. */
function resultsOf(receiver: Receiver, seen = new Set<Receiver>()): { some: boolean; odd: boolean } {
  const { fn, file, uses, handovers } = receiver;
  if (fn.async || seen.has(receiver)) return { some: !!fn.async, odd: false };
  seen.add(receiver);
  const results = returnedBy(fn, file).flatMap((node) => {
    const targets = handovers.find(({ call }) => call === node)?.targets;
    if (targets) return targets.map((target) => resultsOf(target, seen));
    return uses.some(({ call }) => call === node) ? [] : { some: true, odd: !isPromise(node) };
  });
  return { some: results.some(({ some }) => some), odd: results.some(({ odd }) => odd) };
}

export class Bodies {
  constructor(
    private readonly context: TestsContext,
    private readonly parameters: Parameters,
    private readonly state: SharedState,
  ) {}

  /** Whether the test becomes a promise that its `done` settles. */
  private becomesPromise({ receivers, args }: ObjectTest): boolean {
    if (this.parameters.carriedBy(receivers) !== 'done') return false;
    const givesResult = receivers.some((receiver) => resultsOf(receiver).some);
    return !this.context.vocabulary.takesDone || (givesResult && args.length === 0);
  }

  private passesErrors({ receivers }: ObjectTest): boolean {
    return endsOf(receivers, this.context).some(({ call }) => call?.arguments.length !== 0);
  }

  /** The test's own function, if it becomes that of a promise. */
  executorOf(test: ObjectTest): Receiver | undefined {
    const receiver = inlineReceiverOf(test);
    return receiver && !receiver.fn.async && this.becomesPromise(test) ? receiver : undefined;
  }

  /** That function makes `done` of the promise's two callbacks. */
  declaresDone(test: ObjectTest): boolean {
    return !!this.executorOf(test) && this.passesErrors(test);
  }

  /** Why its body and arguments cannot wait until the test runs. */
  obstacleTo(test: ObjectTest): string | undefined {
    if (!this.parameters.areAlike(test.receivers))
      return 'Its function may be one of several that end in different ways.';
    const mayChange = (node: Node): boolean => {
      const binding = node.type === 'Identifier' ? this.context.file.scopes.bindingOf(node) : undefined;
      return !!binding && !isWrittenOnce(binding) && !(binding.kind === 'let' && binding.scope.type === 'ForStatement');
    };
    const changes = this.deferredBy(test).some((part) => someBelow(part, mayChange, (node) => !isFunction(node)));
    return changes ? 'It is given a variable that changes before the test runs. Copy it into a constant.' : undefined;
  }

  /** Whether something with effects is now evaluated when the test runs, and no longer when it is defined. */
  defersEffects(test: ObjectTest): boolean {
    return this.deferredBy(test).some((part) => hasEffects(part, this.context.file));
  }

  /** What stands in the place of the body and of its arguments. */
  write(test: ObjectTest, writer: Writer): Piece[] {
    const receiver = inlineReceiverOf(test);
    if (receiver && !(receiver.fn.async && this.becomesPromise(test))) return this.inline(test, receiver, writer);
    if (!this.needsCaller(test)) return [test.body!];
    return this.canBind(test)
      ? [...this.calleeOf(test), '.bind(null', ...test.args.flatMap((each) => [', ', each]), ')']
      : this.caller(test, writer);
  }

  private deferredBy(test: ObjectTest): Node[] {
    const isDeferred = test.body && !inlineReceiverOf(test) && this.needsCaller(test) && !this.canBind(test);
    return isDeferred ? [test.body!, ...test.args] : [];
  }

  private needsCaller(test: ObjectTest): boolean {
    const { receivers, args, method } = test;
    return (
      args.length > 0 ||
      !!method ||
      this.becomesPromise(test) ||
      this.parameters.carriedBy(receivers) === 'context' ||
      needsOwnCheck(test, this.context) ||
      receivers.some((receiver) => receiver.fn.params.length > 1 || resultsOf(receiver).odd)
    );
  }

  /** `bind` evaluates the arguments at once, as the old runner had them, but is the less plain way. */
  private canBind(test: ObjectTest): boolean {
    const { receivers, args } = test;
    const takesJustThese = (receiver: Receiver): boolean =>
      receiver.fn.params.length === args.length + 1 &&
      receiver.fn.params.at(-1)!.type !== 'RestElement' &&
      !resultsOf(receiver).odd;
    const isSteady = (node: Node): boolean => {
      const binding = node.type === 'Identifier' ? this.context.file.scopes.bindingOf(node) : undefined;
      return !hasEffects(node, this.context.file) && (!binding || isWrittenOnce(binding));
    };
    const isPlain = !this.parameters.carriedBy(receivers) && !needsOwnCheck(test, this.context);
    return isPlain && !hasSpread(args) && !args.every(isSteady) && receivers.every(takesJustThese);
  }

  private calleeOf({ body, method }: ObjectTest): Piece[] {
    const isBare = isOneOf(body, 'Identifier', 'MemberExpression', 'CallExpression');
    return [...(isBare ? [body!] : ['(', body!, ')']), method ? `.${method}` : ''];
  }

  private promiseWords(at: Node, { file, names }: Writer): { opening: string; settlers: string; done: string } {
    const [resolve, reject] = [settlerName('resolve', at, names), settlerName('reject', at, names)];
    return {
      opening: `() => new Promise${file.isTypeScript ? '<void>' : ''}(`,
      settlers: `${resolve}, ${reject}`,
      done: `(error${file.isTypeScript ? '?: any' : ''}) => (error ? ${reject}(error) : ${resolve}())`,
    };
  }

  private inline(test: ObjectTest, receiver: Receiver, writer: Writer): Piece[] {
    const { fn, param } = receiver;
    const { vocabulary } = this.context;
    const body = test.body!;
    if (needsOwnCheck(test, this.context)) prepend(fn, `${writer.api('expect', fn)}.hasAssertions()`, writer);
    if (this.becomesPromise(test)) {
      const { opening, settlers, done } = this.promiseWords(fn, writer);
      if (this.declaresDone(test)) {
        const isBare = writer.file.text.startsWith('=>', writer.file.nextToken(param!.end!));
        writer.edits.replace(param!, isBare ? `(${settlers})` : settlers);
        prepend(fn, `const ${this.parameters.doneOf(receiver, writer)} = ${done}`, writer);
      }
      return [opening, body, ')'];
    }
    if (test.role === 'test') {
      // A promise may hold any value.
      if (resultsOf(receiver).odd) writer.edits.wrap(fn, 'async ', '');
    } else if (vocabulary.runsHookResults && uncast(fn.body).type === 'AssignmentExpression')
      toBlock(fn, [], '', writer);
    return [body];
  }

  /** A new function that calls the body. */
  private caller(test: ObjectTest, writer: Writer): Piece[] {
    const { call, receivers, args, role } = test;
    const carried = this.parameters.carriedBy(receivers);
    const calling = (first?: string): Piece[] => {
      const values = [...(first ? [first] : []), ...args].flatMap((each) => [', ', each]).slice(1);
      return [...this.calleeOf(test), '(', ...values, ')'];
    };
    const { semicolon, file } = writer;
    const outside = file.lines.breakAt(call.start!);
    const inside = outside + file.lines.indentUnit;
    if (carried === 'done' && (this.becomesPromise(test) || receivers.some(({ fn }) => fn.async))) {
      const { opening, settlers, done } = this.promiseWords(call, writer);
      if (!this.passesErrors(test) && !receivers.some(({ fn }) => fn.async)) {
        const name = settlerName('resolve', call, writer.names);
        return [`${opening}(${name}) => `, ...calling(name), ')'];
      }
      const onRejection = receivers.every(({ fn }) => fn.async) ? `.catch(${settlers.split(', ')[1]})` : '';
      return [`${opening}(${settlers}) => `, ...calling(done), `${onRejection})`];
    }
    if (carried === 'done') {
      const done = writer.names.parameter('done', call);
      return [`(${done}) => {${inside}`, ...calling(done), `${semicolon}${outside}}`];
    }
    const head = receivers.some((receiver) => resultsOf(receiver).odd) ? 'async () => ' : '() => ';
    const run = calling(carried && this.state.nameFor(role.endsWith('All'), writer));
    if (!needsOwnCheck(test, this.context)) return [head, ...run];
    const indent = file.lines.indentAt(call.start!);
    for (const part of [test.body!, ...args]) shiftLines(part, indent, indent + file.lines.indentUnit, writer);
    const check = `${writer.api('expect', call)}.hasAssertions()${semicolon}`;
    return [`${head}{${inside}${check}${inside}return `, ...run, `${semicolon}${outside}}`];
  }
}
