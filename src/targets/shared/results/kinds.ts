// Tells whether what a test returns is nothing, a promise or another value.
import { Kind } from '../../../evidence/kinds';
import { doneOf } from '../../../model/suites/functions';
import { words } from '../../../syntax/analysis/chains';
import { resultsOf } from '../../../syntax/analysis/functions';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { valueUseOf } from '../../../syntax/analysis/value-use';
import { valueWritten, writesOf } from '../../../syntax/analysis/variables';
import { callOf, isCall, isFunction, isMember, lastName, rootOf, uncast } from '../../../syntax/ast';
import type { Call, FunctionNode, Node } from '../../../syntax/ast';
import type { SuiteContext } from '../suite-sites';

/** What an expression may be, as bits. */
export const Result = { nothing: 1, promise: 2, value: 4, unknown: 7 } as const;

const ASYNC_WORDS = words(
  'eventually fulfilled rejected rejectedWith become becomes doesNotBecome isFulfilled isRejected',
);

// The ends of chai's own chains. A plugin's may give a promise.
const PLAIN_ENDS =
  /^(to[A-Z]\w*|an?|(include|contain|equal|eql|throw|match|exist|key|member|respond|satisf)\w*|eq|ok|true|false|null|undefined|NaN|empty|above|below|[gl]te?|least|most|within|instance[oO]f|(own|haveOwn)?[pP]roperty|length(Of)?|string|closeTo|oneOf|(called|callCount|returned)\w*)$/;

const PLAIN_LINKS = words(`
  to be been is and has have with that which at of same but does still also all any not deep nested own ordered itself always`);

/** Whether each word of a chain, after `should` or `expect(…)`, is known to give no promise. */
function isPlainChain(names: readonly string[]): boolean {
  const start = names.findIndex((name) => /^(should|\w*[eE]xpect)$/.test(name));
  const isPlain = (name: string): boolean => PLAIN_LINKS.has(name) || PLAIN_ENDS.test(name);
  return PLAIN_ENDS.test(names[0]!) && names.slice(1, start).every(isPlain);
}

const RETURNS_NOTHING = /^(forEach|nextTick|queueMicrotask|clear(Timeout|Interval|Immediate))$/;
const RETURNS_VALUE = /^set(Timeout|Interval|Immediate)$/;

/** The names in a chain of members and calls, last first. */
function namesIn(expression: Node): string[] {
  const node = uncast(expression);
  if (isCall(node)) return namesIn(node.callee);
  return [lastName(node) ?? '', ...(isMember(node) ? namesIn(node.object) : [])];
}

export class ResultKinds {
  private readonly known = new Map<Node, number>();

  constructor(
    private readonly context: SuiteContext,
    /** The module that has the target's `expect`. */
    private readonly expectModule: string,
  ) {}

  of(expression: Node): number {
    if (!this.known.has(expression)) {
      this.known.set(expression, Result.unknown);
      this.known.set(expression, this.compute(uncast(expression)));
    }
    return this.known.get(expression)!;
  }

  private compute(node: Node): number {
    const { file, siteAt } = this.context;
    if (siteAt(node)) return this.ofSite(node);
    if (isCall(node)) return this.ofCall(node);
    switch (node.type) {
      case 'ConditionalExpression':
        return this.of(node.consequent) | this.of(node.alternate);
      case 'LogicalExpression':
        return (node.operator === '&&' ? Result.value : this.of(node.left)) | this.of(node.right);
      case 'SequenceExpression':
        return this.of(node.expressions.at(-1)!);
      case 'AssignmentExpression':
        return node.operator === '=' ? this.of(node.right) : Result.unknown;
      case 'UpdateExpression':
      case 'ThisExpression':
        return Result.value;
      case 'NewExpression':
        return /Promise|Bluebird/.test(lastName(node.callee) ?? '') ? Result.promise : this.byEvidence(node);
      case 'ObjectExpression':
        return file.textOf(node).includes('then') ? Result.unknown : Result.value;
      case 'Identifier': {
        const binding = file.scopes.bindingOf(node);
        const values = binding ? writesOf(binding).map(valueWritten) : [];
        if (values.length === 0) return this.byEvidence(node);
        return values.reduce((kinds, value) => kinds | (value ? this.of(value) : Result.unknown), 0);
      }
      default:
        return this.ofChain(node) ?? this.byEvidence(node);
    }
  }

  private byEvidence(node: Node): number {
    const kinds = this.context.syntax.kindsOf(node);
    const thenable = Kind.promise | Kind.record | Kind.exotic;
    return (
      (kinds & Kind.undefined ? Result.nothing : 0) |
      (kinds & thenable ? Result.promise : 0) |
      (kinds & ~(Kind.undefined | Kind.promise) ? Result.value : 0)
    );
  }

  private ofSite(node: Node): number {
    const { file, siteAt, isRewritten } = this.context;
    if (!isRewritten(node)) return this.ofChain(node) ?? Result.unknown;
    if (siteAt(node)!.kind !== 'assertion') return Result.unknown;
    if (namesIn(node).some((name) => ASYNC_WORDS.has(name))) return Result.promise;
    return valueUseOf(node, file) === 'tested' ? Result.value : Result.nothing;
  }

  /** For an assertion that stays as it is written. */
  private ofChain(node: Node): number | undefined {
    const { file, siteAt } = this.context;
    const names = namesIn(node);
    const root = rootOf(node);
    const isOld = !!siteAt(node);
    if (!isOld && !names.some((name) => /^(should|assert|\w*[eE]xpect)$/.test(name))) return undefined;
    if (names.some((name) => ASYNC_WORDS.has(name) || /^(resolves|rejects|doesNotReject)$/.test(name)))
      return Result.promise;
    if (!isOld && root.type === 'Identifier' && callOf(root) && /^to[A-Z]/.test(names[0]!)) {
      const isTargets =
        file.scopes.isGlobal(root, 'expect') || moduleBehind(root, file)?.specifier === this.expectModule;
      if (isTargets) return Result.nothing;
    }
    if (names.includes('assert')) {
      // chai's `assert.throws` gives the error.
      const isNodes = /^(node:)?assert(\/strict)?$/.test(moduleBehind(root, file)?.specifier ?? '');
      return isNodes || !/^[tT]hrows?$/.test(names[0]!) ? Result.nothing : Result.value;
    }
    return isPlainChain(names) && (isOld || names.includes('should') || names.includes('to'))
      ? Result.value
      : undefined;
  }

  private ofCall(call: Call): number {
    const { file, tree } = this.context;
    const callee = uncast(call.callee);
    const name = lastName(callee) ?? '';
    if (tree.heading(call)) return Result.nothing;
    const isApplied = isMember(callee) && /^(call|apply)$/.test(name);
    const target = file.valueOf(isApplied ? callee.object : callee);
    if (isFunction(target)) return this.ofFunction(target);
    if (callee.type === 'Identifier') {
      const scope = file.scopes.bindingOf(callee)?.scope;
      const isDone = isFunction(scope) && tree.runBy(scope).length > 0 && lastName(doneOf(scope) ?? scope) === name;
      if (isDone) return Result.nothing;
    }
    const owner = isMember(callee) ? uncast(callee.object) : undefined;
    if (owner && (/^(then|catch|finally)$/.test(name) || lastName(owner) === 'Promise')) return Result.promise;
    if (RETURNS_NOTHING.test(name) && !/^(_|R|lodash|async)$/.test((owner && lastName(owner)) ?? ''))
      return Result.nothing;
    if (owner && (owner.type === 'ThisExpression' ? name === 'skip' : lastName(owner) === 'console'))
      return Result.nothing;
    if (RETURNS_VALUE.test(name) && file.scopes.isGlobal(callee, name)) return Result.value;
    return this.ofChain(call) ?? this.byEvidence(call);
  }

  private ofFunction(fn: FunctionNode): number {
    if (fn.async || fn.generator) return fn.generator ? Result.value : Result.promise;
    return resultsOf(fn, this.context.file).reduce((kinds, result) => kinds | this.of(result), 0) || Result.nothing;
  }
}
