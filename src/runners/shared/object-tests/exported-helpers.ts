// Tells from a function's own text whether it takes the test's object.
// An exported helper and its callers are migrated apart, so both go by this and come to the same answer.
import { resultsOf } from '../../../syntax/analysis/functions';
import { loadsOf } from '../../../syntax/analysis/modules';
import { readsOf } from '../../../syntax/analysis/variables';
import { callTaking, isFunction, memberName, memberOn, type FunctionNode, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { CalleeFinder, Located } from './callees';
import type { Grammar } from './grammar';
import { exportsOf } from './modules';

const SERVES_TESTS = /test|spec|fixture|helper|support|assert|macro/i;
const USUAL_NAME = /^_?(t|tt|st|test|assert)$/;

const servesTests = (file: SourceFile, { packageName }: Grammar): boolean =>
  SERVES_TESTS.test(file.path) || loadsOf(file).some(({ specifier }) => specifier === packageName);

export class HelperShapes {
  private readonly open = new Set<Node>();
  private readonly known = new Map<SourceFile, { fn: FunctionNode; index: number }[]>();

  /** The finder must be one of its own, as not all that it is asked about takes the object. */
  constructor(
    private readonly grammar: Grammar,
    private readonly finder: CalleeFinder,
  ) {}

  /** The position of the parameter that takes the object, or -1. */
  private indexIn({ node: fn, file }: Located<FunctionNode>): number {
    if (!servesTests(file, this.grammar) || this.open.has(fn)) return -1;
    this.open.add(fn);
    const index = fn.params.findIndex((param) => this.takesObject(param, file));
    this.open.delete(fn);
    return index;
  }

  /** The functions that a file exports, and those that they return, which take the object. */
  exportedBy(file: SourceFile): { fn: FunctionNode; index: number }[] {
    if (!this.known.has(file)) this.known.set(file, this.findExported(file));
    return this.known.get(file)!;
  }

  private findExported(file: SourceFile): { fn: FunctionNode; index: number }[] {
    const exported = [...exportsOf(file).values()].flatMap((value) => this.finder.functionsBehind(value, file) ?? []);
    const own = exported.filter((each) => each.file === file).map(({ node }) => node);
    const products = own.flatMap((fn) => resultsOf(fn, file).map((result) => file.valueOf(result))).filter(isFunction);
    return [...own, ...products]
      .map((fn) => ({ fn, index: this.indexIn({ node: fn, file }) }))
      .filter(({ index }) => index >= 0);
  }

  private takesObject(param: Node, file: SourceFile): boolean {
    const binding = param.type === 'Identifier' ? file.scopes.bindingOf(param) : undefined;
    if (!binding) return false;
    const { tellingMembers, commonMembers } = this.grammar;
    const hasUsualName = USUAL_NAME.test(binding.name);
    return readsOf(binding).some((read) => {
      const member = memberOn(read);
      const name = member && (memberName(member) ?? '');
      if (name !== undefined) return tellingMembers.test(name) || (hasUsualName && commonMembers.test(name));
      const call = hasUsualName ? callTaking(read) : undefined;
      const called = call?.callee.type === 'Identifier' ? file.scopes.bindingOf(call.callee) : undefined;
      // Only the most usual name counts where it is handed to a callback.
      if (called?.scope === binding.scope && called.kind === 'param') return binding.name === 't';
      const [target] = (call && this.finder.functionsBehind(call.callee, file)) ?? [];
      return !!target && this.indexIn(target) === (call!.arguments as Node[]).indexOf(read);
    });
  }
}
