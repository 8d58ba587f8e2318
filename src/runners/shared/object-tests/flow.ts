// Follows the test's object from the function that is given it: renamed, destructured, or handed to helpers.
import type { PackageInfo } from '../../../model/package-info';
import { obstacle, type Obstacle, type Receiver } from '../../../model/suites/object-tests';
import { isWrittenOnce, readsOf } from '../../../syntax/analysis/variables';
import { callOf, callTaking, closest, hasSpread, isCall, isFunction, isMember, keyName } from '../../../syntax/ast';
import { memberName, memberOn, parentOf, withCasts } from '../../../syntax/ast';
import type { Call, FunctionNode, Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { Callbacks } from './callbacks';
import { CalleeFinder, type Located } from './callees';
import { HelperShapes } from './exported-helpers';
import type { Grammar } from './grammar';

const ESCAPES = "The test's object is stored or passed where it cannot be followed. Pass it straight to a helper.";
const UNKNOWN_CALLEE =
  "The test's object goes to a function that cannot be found among the project's test files. Assert in the test.";

/** The function whose `this` and `arguments` a node sees. */
const ownerOf = (node: Node): Node | undefined =>
  closest(node, (around) => isFunction(around) && around.type !== 'ArrowFunctionExpression');

export class ObjectFlow {
  readonly obstacles: Obstacle[] = [];
  readonly finder: CalleeFinder;
  readonly shapes: HelperShapes;
  readonly callbacks = new Callbacks();
  private readonly byFunction = new Map<Node, Receiver>();

  constructor(
    private readonly file: SourceFile,
    packageInfo: PackageInfo,
    private readonly grammar: Grammar,
  ) {
    this.finder = new CalleeFinder(file, packageInfo, grammar);
    this.shapes = new HelperShapes(grammar, new CalleeFinder(file, packageInfo, grammar));
  }

  /** Those of this file. */
  get receivers(): Receiver[] {
    return [...this.byFunction.values()].filter(({ file }) => file === this.file);
  }

  /** The functions that an expression stands for, each given the object at that position. */
  receiversBehind(node: Node, file: SourceFile, index: number, isHelper: boolean): Receiver[] | undefined {
    const found = this.finder.functionsBehind(node, file);
    const isUnderstood = (each: Located<FunctionNode>): boolean =>
      each.file === file ||
      each.node.params.length <= index ||
      this.shapes.exportedBy(each.file).some((known) => known.fn === each.node && known.index === index);
    return found?.every(isUnderstood)
      ? found.map((each) => this.receive(each, index, isHelper || each.file !== file))
      : undefined;
  }

  receive({ node: fn, file }: Located<FunctionNode>, index: number, isHelper: boolean): Receiver {
    const param = fn.params[index];
    const known = this.byFunction.get(fn);
    if (known) {
      known.isHelper ||= isHelper;
      if (known.param !== param) this.refuse(fn, file, 'It is given the objects of two tests. Pass it one.');
      return known;
    }
    const receiver: Receiver = { fn, file, param, uses: [], handovers: [], aliases: [], isHelper };
    this.byFunction.set(fn, receiver);
    if (param) this.followPattern(param, receiver);
    const implicit = [...file.scopes.free('arguments'), ...(isHelper ? [] : file.index.thisExpressions)];
    const unseen = implicit.find((node) => ownerOf(node) === fn && memberOn(node));
    if (unseen) this.refuse(unseen, file, "It may reach the test's object without a name. Use a parameter.");
    if (fn.generator) this.refuse(fn, file, 'It is a generator. Make it an async function.');
    return receiver;
  }

  /** Follows the object into the functions that its helpers are given. Returns whether it found any. */
  connectCallbacks(): boolean {
    return this.callbacks.connect((argument, { file, isByRunner }, index) => {
      const found = this.receiversBehind(argument, file, index, true);
      if (!found) this.refuse(argument, file, UNKNOWN_CALLEE);
      for (const each of found ?? []) each.isCallback = isByRunner && each.fn === argument;
      return found ?? [];
    });
  }

  /** Another file reports its own obstacles, and then keeps this one from moving. */
  private refuse(node: Node, file: SourceFile, reason: string): void {
    if (file === this.file) this.obstacles.push(obstacle(node, 'test-object', reason));
  }

  private readsOf(id: Node, { file }: Receiver): Node[] {
    const binding = id.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
    if (binding && isWrittenOnce(binding)) return readsOf(binding);
    this.refuse(id, file, ESCAPES);
    return [];
  }

  private followPattern(pattern: Node, receiver: Receiver): void {
    if (pattern.type !== 'ObjectPattern') {
      for (const read of this.readsOf(pattern, receiver)) this.followObject(read, receiver);
      return;
    }
    for (const property of pattern.properties) {
      const reads = this.readsOf(property.type === 'ObjectProperty' ? property.value : property, receiver);
      for (const read of reads) this.addUse(keyName(property) ?? '', read, receiver);
    }
  }

  private addUse(name: string, member: Node, receiver: Receiver): void {
    // The object's methods are bound already.
    const next = memberOn(member);
    const bound = next && memberName(next) === 'bind' ? callOf(next) : undefined;
    const node = bound && bound.arguments.length <= 1 ? bound : member;
    receiver.uses.push({ name, node, call: callOf(node), operation: this.grammar.operations.get(name) });
  }

  private followObject(read: Node, receiver: Receiver): void {
    const { file } = receiver;
    const node = withCasts(read);
    const parent = parentOf(node)!;
    const member = memberOn(node);
    const call = callTaking(node);
    if (member && memberName(member) !== undefined) this.addUse(memberName(member)!, member, receiver);
    else if (member) this.refuse(member, file, 'The name of its method is computed. Write the method out.');
    else if (isCall(call)) this.handOver(call, node, receiver);
    else if (parent.type === 'VariableDeclarator') {
      receiver.aliases.push(parent);
      this.followPattern(parent.id, receiver);
    } else this.refuse(node, file, ESCAPES);
  }

  private handOver(call: Call, argument: Node, receiver: Receiver): void {
    const { callee } = call;
    const position = (call.arguments as Node[]).indexOf(argument);
    const takesThis = isMember(callee) && /^(call|bind)$/.test(memberName(callee) ?? '');
    const bindsOwnMethod = takesThis && call.arguments.length === 1 && isMember(callee.object);
    if (bindsOwnMethod && receiver.uses.some(({ node }) => node === call)) return;
    const index = takesThis ? position - 1 : position;
    const isPlaced = index >= 0 && !hasSpread(call.arguments.slice(0, position));
    const targets = isPlaced && this.receiversBehind(takesThis ? callee.object : callee, receiver.file, index, true);
    const handover = { call, argument, targets: targets || [] };
    if (!targets && !(isPlaced && this.callbacks.add(handover, receiver, index)))
      return this.refuse(argument, receiver.file, UNKNOWN_CALLEE);
    receiver.handovers.push(handover);
    const args = call.arguments.slice(takesThis ? 1 : 0);
    for (const target of handover.targets)
      this.callbacks.invocations.push({ receiver: target, args, file: receiver.file, isByRunner: false });
  }
}
