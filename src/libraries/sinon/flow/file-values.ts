// What sinon makes in one file, and which of those things an expression of that file may be.
import type { Trace } from '../../../model/library/bindings';
import { sharedTie } from '../../../model/site';
import { Flow } from '../../../syntax/analysis/data-flow';
import { words } from '../../../syntax/analysis/chains';
import {
  assignmentTo,
  callOf,
  isCall,
  isFunction,
  isLiteral,
  isMember,
  isOneOf,
  keyName,
  lastName,
  memberName,
  memberOn,
  parentOf,
  type Node,
} from '../../../syntax/ast';
import { append } from '../../../syntax/lists';
import type { SourceFile } from '../../../syntax/source-file';
import { mayServeOthers } from '../tokens';
import { CALL_INDEXES, isBehaviourLink } from '../words';
import { madeBy, replacedName, type Entry, type Made } from './made';

const SANDBOX_MEMBERS = words(
  `spy stub fake mock createStubInstance replace replaceGetter replaceSetter define useFakeTimers useFakeServer
  useFakeXMLHttpRequest clock server requests match assert restore reset resetHistory resetBehavior verify
  verifyAndRestore usingPromise inject getFakes leakThreshold`,
);

/** What an expression may be: things that sinon made here, and values that cannot be followed further. */
export interface Sources {
  made: Made[];
  open: Node[];
  /** It may also be a value that is plainly none of sinon's. */
  hasOthers: boolean;
}

/** The name under which another file may have put a value there: a property, a global or an export. */
export function nameOfSource(source: Node, file: SourceFile): string | undefined {
  if (isMember(source)) return memberName(source);
  if (isCall(source)) return lastName(source.callee) === 'require' ? 'exports' : undefined;
  if (source.type !== 'Identifier') return undefined;
  const parent = parentOf(source)!;
  if (parent.type === 'ImportSpecifier') return lastName(parent.imported);
  if (parent.type === 'ImportDefaultSpecifier') return 'exports';
  if (!file.scopes.bindingOf(source)) return source.name;
  return parent.type === 'ObjectProperty' ? keyName(parent) : undefined;
}

const isPlainValue = (node: Node, file: SourceFile): boolean =>
  isLiteral(node) ||
  isFunction(node) ||
  file.scopes.isGlobal(node, 'undefined') ||
  isOneOf(node, 'UnaryExpression', 'BinaryExpression', 'ArrayExpression', 'ObjectExpression', 'NewExpression');

export class FileValues {
  readonly entries: Entry[] = [];
  readonly made: Made[] = [];
  /** Other files may reach what it makes. */
  readonly isShared: boolean;
  flow: Flow;
  private readonly byNode = new Map<Node, Made>();
  private readonly byMethod = new Map<string | undefined, Node[]>();

  /** `sandboxesNamed` gives the sandboxes that other files have under a name. */
  constructor(
    readonly file: SourceFile,
    readonly trace: Trace,
    sandboxesNamed: (name: string) => Made[],
  ) {
    this.isShared = mayServeOthers(file.text);
    for (const use of trace.uses)
      if (!use.isSetup && use.origin.startsWith('sinon.'))
        this.add({ name: use.origin.slice('sinon.'.length), node: use.node, use });
    this.flow = this.newFlow();
    this.addSandboxEntries(sandboxesNamed);
    // The first one has not heard of what the sandboxes make.
    this.flow = this.newFlow();
  }

  madeAt(node: Node): Made | undefined {
    return this.byNode.get(node);
  }

  sourcesOf(node: Node): Sources {
    return this.sort(this.flow.sourcesOf(node));
  }

  sort(nodes: readonly Node[], seen = new Set<Node>()): Sources {
    const sources: Sources = { made: [], open: [], hasOthers: false };
    for (const node of nodes) {
      if (seen.has(node)) continue;
      seen.add(node);
      const made = this.byNode.get(node);
      if (made) sources.made.push(made);
      else if (isMember(node) && CALL_INDEXES.has(memberName(node) ?? '')) {
        // One call of a spy counts as the spy.
        const inner = this.sort(this.flow.sourcesOf(node.object), seen);
        sources.made.push(...inner.made);
        sources.open.push(...inner.open);
      } else if (!isPlainValue(node, this.file)) sources.open.push(node);
      else sources.hasOthers ||= isOneOf(node, 'ObjectExpression', 'NewExpression', 'ArrayExpression');
    }
    return sources;
  }

  /** What the file stores under a name: as a property, a global or an export. */
  named(name: string): Made[] {
    const { file, flow } = this;
    const properties = file.index.properties.get(name) ?? [];
    const declared = file.scopes.visibleAt(name, file.program)?.declarations.slice(0, 1) ?? [];
    const values = [
      ...[...file.members(name), ...file.scopes.free(name)].flatMap((each) => assignmentTo(each)?.right ?? []),
      ...properties.flatMap(
        (each) => ('value' in each && parentOf(each)!.type !== 'ObjectPattern' && each.value) || [],
      ),
      ...(/\bexport\s/.test(file.text) ? declared : []),
      ...file.index.moduleSyntax.flatMap((each) =>
        name === 'exports' && each.type === 'ExportDefaultDeclaration' ? each.declaration : [],
      ),
    ] as Node[];
    return this.sort([...(this.byMethod.get(name) ?? []), ...values.flatMap((value) => flow.sourcesOf(value))]).made;
  }

  private newFlow(): Flow {
    return new Flow(this.file, {
      storedAs: (name) => this.byMethod.get(name) ?? [],
      isSource: (member) => this.byNode.has(member),
      passesOn: (call) => {
        if (this.byNode.has(call)) return call;
        const name = isMember(call.callee) ? (memberName(call.callee) ?? '') : '';
        return isMember(call.callee) && (isBehaviourLink(name) || name === 'getCall') ? call.callee.object : undefined;
      },
    });
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    this.register(madeBy(entry, this.file, entry));
  }

  private register(made: Made | undefined): void {
    if (!made) return;
    if (this.isShared) made.ties.push(sharedTie(`sinon:${this.file.path}:${made.node.start}`));
    this.made.push(made);
    this.byNode.set(made.node, made);
    if (made.replaces) append(this.byMethod, replacedName(made), made.node);
  }

  private addSandboxEntries(sandboxesNamed: (name: string) => Made[]): void {
    const { file } = this;
    const direct = new Set(this.entries.map(({ node }) => node));
    const sandboxesAt = (node: Node): Made[] => {
      const { made, open } = this.sourcesOf(node);
      const names = open.flatMap((source) => nameOfSource(source, file) ?? []);
      return [...made.filter(({ kind }) => kind === 'sandbox'), ...names.flatMap(sandboxesNamed)];
    };
    const members = [...SANDBOX_MEMBERS].flatMap((name) => file.members(name)).filter((each) => !direct.has(each));
    const found = members.map((member) => ({ member, made: sandboxesAt(member.object) }));
    for (const { member, made } of found) {
      const name = memberName(member)!;
      if (made.length > 0) this.add({ name, node: member, sandbox: { node: member.object, made } });
      else if (/^(stub|spy|createStubInstance)$/.test(name) && callOf(member) && !memberOn(member))
        this.register(madeBy({ name, node: member }, file));
    }
  }
}
