// Tells which groups call something that may define tests or hooks out of sight, as a shared behaviour does.
import { isRelative, moduleBehind } from '../../syntax/analysis/modules';
import { someBelow } from '../../syntax/analysis/walk';
import { isCall, isFunction, isMember, isOneOf, lastName, parentOf, rootOf, uncast } from '../../syntax/ast';
import type { Call, Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { DefinitionGroup, SuiteTree } from './suite-tree';

const BUILT_IN = /^([A-Z]\w*|require|console|process|parseInt|parseFloat|expect|should)$/;
const SETTINGS = /^(timeout|slow|bail|retries)$/;
const LOOPS = /^(forEach|map|each|times)$/;

const isForEffect = (call: Node): boolean =>
  isOneOf(parentOf(call), 'ExpressionStatement', 'ReturnStatement', 'ArrowFunctionExpression', 'LogicalExpression');

const isPassedOrCalled = (fn: Node): boolean => isOneOf(parentOf(fn), 'CallExpression', 'MemberExpression');

export class HiddenTestDetector {
  private readonly known = new Map<Node, boolean>();

  constructor(
    private readonly file: SourceFile,
    private readonly tree: SuiteTree,
    /** The objects of libraries and of the target, which define no tests. */
    private readonly toolNames: readonly string[],
  ) {}

  isOpen({ scope, children }: DefinitionGroup): boolean {
    return children.some(({ role, own, body }) => role === 'suite' && body && !own) || this.callsOut(scope);
  }

  private callsOut(scope: Node): boolean {
    if (!this.known.has(scope)) {
      this.known.set(scope, false);
      const runsNow = (node: Node): boolean =>
        !this.tree.at(node) && (node === scope || !isFunction(node) || isPassedOrCalled(node));
      const defines = (node: Node): boolean => isCall(node) && isForEffect(node) && this.mayDefine(node);
      this.known.set(scope, someBelow(scope, defines, runsNow));
    }
    return this.known.get(scope)!;
  }

  private mayDefine(call: Call): boolean {
    if (this.tree.heading(call)) return false;
    const callee = uncast(call.callee);
    const name = lastName(callee) ?? '';
    if (isMember(callee) && SETTINGS.test(name)) return false;
    const loopBody = LOOPS.test(name) ? call.arguments.findLast((node) => node.type !== 'ThisExpression') : undefined;
    if (isFunction(loopBody) || isFunction(rootOf(callee))) return false;
    const target = loopBody ?? (/^(call|apply)$/.test(name) && 'object' in callee ? callee.object : callee);
    const value = this.file.valueOf(target);
    if (isFunction(value)) return this.tree.groups.has(value) || this.callsOut(value);
    const root = rootOf(target);
    if (root.type !== 'Identifier') return false;
    if (root.name === 'require') return root !== target;
    if (this.toolNames.includes(root.name)) return false;
    if (BUILT_IN.test(root.name) && !(/^[A-Z]/.test(root.name) && this.file.scopes.bindingOf(root))) return false;
    const load = moduleBehind(root, this.file);
    return root === target || !load || isRelative(load.specifier) || /test|behav|suite/i.test(load.specifier);
  }
}
