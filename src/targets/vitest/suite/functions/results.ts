// Vitest takes a function that `beforeAll` or `beforeEach` gives, also through a promise, for a teardown.
import { Kind } from '../../../../evidence/kinds';
import type { Definition } from '../../../../model/suites/suite-tree';
import { isInline } from '../../../../model/suites/suite-tree';
import { resultsOf } from '../../../../syntax/analysis/functions';
import { isCall, isFunction, isMember, lastName, rootOf, uncast } from '../../../../syntax/ast';
import type { Call, Node } from '../../../../syntax/ast';
import { awaitSite, canAwait, discardSite } from '../../../shared/results/javascript';
import { Result, ResultKinds } from '../../../shared/results/kinds';
import { isEs5, isJavaScript } from '../../../shared/statements';
import type { SuiteContext, SuiteSite } from '../../../shared/suite-sites';
import { PACKAGE } from '../../globals';

const MAKES_SPY = /^(stub|spy|spyOn|createSpy|fn)$/;
const MAY_HOLD_FUNCTION = Kind.function | Kind.promise | Kind.record | Kind.exotic;

/** `stub(a, 'b').returns(1)`: a function, and no promise. */
function isSpy(expression: Node): boolean {
  const node = uncast(expression);
  if (node.type === 'AssignmentExpression') return isSpy(node.right);
  if (!isCall(node) || !isMember(node.callee)) return false;
  const isMade = MAKES_SPY.test(lastName(node.callee) ?? '') && node.callee.object === rootOf(node);
  return isMade || isSpy(node.callee.object);
}

export class HookResults {
  private readonly kinds: ResultKinds;

  constructor(private readonly context: SuiteContext) {
    this.kinds = new ResultKinds(context, PACKAGE);
  }

  /** The results of a hook that Vitest may take for a teardown. */
  riskyIn({ role, fn }: Definition): Node[] {
    if (!fn || !role.startsWith('before')) return [];
    return resultsOf(fn, this.context.file).filter((result) => this.mayBeFunction(result));
  }

  /** Edits within the hook that drop them, if there are such. */
  sitesFor(definition: Definition, results: readonly Node[]): SuiteSite[] | undefined {
    const { context } = this;
    const fn = definition.fn!;
    if (!isInline(definition) || !isJavaScript(context.file) || fn.returnType) return undefined;
    const sites = results.map((result) => {
      const isSettled = uncast(result).type === 'AwaitExpression' || isSpy(result);
      if (isSettled || !(this.kinds.of(result) & Result.promise)) return discardSite(result, 'return', context);
      const awaits = !isEs5(context.file) && canAwait(result, definition, fn, context);
      return awaits ? awaitSite(result, definition, fn, context) : undefined;
    });
    return sites.every((site) => !!site) ? sites : undefined;
  }

  private mayBeFunction(expression: Node, depth = 0): boolean {
    const node = uncast(expression);
    const may = (part: Node): boolean => depth > 8 || this.mayBeFunction(part, depth + 1);
    if (this.context.siteAt(node)?.kind === 'assertion' || this.kinds.of(node) === Result.nothing) return false;
    if (node.type === 'AssignmentExpression') return may(node.right);
    if (node.type === 'AwaitExpression') return may(node.argument);
    if (node.type === 'ObjectExpression') return false;
    if (node.type === 'NewExpression') return /Promise|Bluebird|Function|Proxy/.test(lastName(node.callee) ?? '');
    return (isCall(node) ? this.mayGiveFunction(node, may) : undefined) ?? this.mayHoldFunction(node);
  }

  private mayHoldFunction(node: Node): boolean {
    return !!(this.context.syntax.kindsOf(node) & MAY_HOLD_FUNCTION);
  }

  private mayGiveFunction({ callee, arguments: args }: Call, may: (part: Node) => boolean): boolean | undefined {
    const { file, replaced } = this.context;
    const gives = (part: Node): boolean => {
      const value = file.valueOf(part);
      return !isFunction(value) || resultsOf(value, file).some(may);
    };
    if (!isMember(callee)) return isFunction(file.valueOf(callee)) ? gives(callee) : undefined;
    const name = lastName(callee) ?? '';
    if (replaced.has(callee.object) && /^(timeout|slow|retries|skip)$/.test(name)) return false;
    if (name === 'then') return args.some(gives);
    if (name === 'catch') return args.some(gives) || may(callee.object);
    if (lastName(callee.object) !== 'Promise') return undefined;
    return name === 'resolve' ? args.some(may) : !/^(all|allSettled|reject)$/.test(name);
  }
}
