// A sandbox or a clock has no counterpart, so the variable that holds it goes once nothing uses it.
import type { LibraryBinding, Use } from '../../../model/library/bindings';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { writesOf } from '../../../syntax/analysis/variables';
import { assignmentTo, callTaking, isOneOf, parentOf, rangeOf, withCasts, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { isNil } from '../../shared/rules/literals';
import { nameOfSource } from '../flow/file-values';
import type { Made } from '../flow/made';
import { exportAt, holderKeyOf, mentionsOf, readsOfHolder, targetOf, type HolderKey } from '../flow/reach';
import type { Spies } from '../flow/spies';
import { UNREAD_USER } from '../tokens';

/** The statement that an expression is, or the hook if that does nothing else. */
function removableWith(expression: Node, file: SourceFile): Node | undefined {
  const parent = parentOf(expression)!;
  const block = parentOf(parent);
  const isAlone =
    block?.type === 'BlockStatement' && block.body.length === 1 && file.commentsIn(rangeOf(block)).length === 0;
  const statement = parent.type === 'ExpressionStatement' ? parent : undefined;
  const fn = statement ? isAlone && parentOf(block) : parent;
  const hook =
    fn && /^(before|after|setup|teardown)/.test(runnerRoleOf(fn) ?? '') ? parentOf(callTaking(fn)!) : undefined;
  return hook?.type === 'ExpressionStatement' ? hook : statement;
}

const withExport = (declarator: Node): Node => {
  const declaration = parentOf(declarator)!;
  const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
  return isAlone && parentOf(declaration)!.type === 'ExportNamedDeclaration' ? parentOf(declaration)! : declarator;
};

export class Holders {
  private readonly byKey = new Map<HolderKey, LibraryBinding>();
  /** The mentions of sinon that go with a holder. */
  readonly released: Use[] = [];

  constructor(private readonly spies: Spies) {}

  /** A use of the holder that this expression reads. The holder stays until a site consumes that. */
  useOf(node: Node): Use | undefined {
    const key = holderKeyOf(node, this.spies.file);
    return key === undefined ? undefined : this.use(node, this.bindingFor(key));
  }

  /** The holder stays for the sake of this mention. */
  private use(node: Node, via: LibraryBinding): Use {
    const use = { node, origin: '', via, isSetup: false };
    via.uses.push(use);
    return use;
  }

  /** The reads of the holder of a sandbox or a clock, but for those that export it. */
  readsOf({ node }: Made): Node[] {
    const { file } = this.spies;
    const target = targetOf(node);
    const key = target && holderKeyOf(target, file);
    return key ? readsOfHolder(key, file).filter((read) => !exportAt(read, file)) : [];
  }

  /** The types in the holder's declarations go with it. */
  holderOfType(name: Node): LibraryBinding | undefined {
    const holds = ({ removable }: LibraryBinding): boolean =>
      removable.some((node) => node.start! <= name.start! && name.end! <= node.end!);
    return [...this.byKey.values()].find(holds);
  }

  /** A mention of sinon in a holder's declaration goes with that. The import stays as long as the holder does. */
  keepWith(holder: LibraryBinding, use: Use): void {
    (holder.reliesOn ??= []).push(use.via);
    this.released.push(use);
  }

  /** The making of a sandbox goes with its holder. */
  addSandbox({ node, entry }: Made): void {
    const target = targetOf(node);
    const key = target && holderKeyOf(target, this.spies.file);
    if (key && entry?.use) this.keepWith(this.bindingFor(key), entry.use);
  }

  private bindingFor(key: HolderKey): LibraryBinding {
    const known = this.byKey.get(key);
    if (known) return known;
    const { file, own, context } = this.spies;
    const binding: LibraryBinding = { parent: undefined, children: [], uses: [], removable: [] };
    this.byKey.set(key, binding);
    own.trace.bindings.push(binding);
    const name = typeof key === 'string' ? key : key.name;
    const writes = typeof key === 'string' ? mentionsOf(key, file).filter(assignmentTo) : writesOf(key);
    const load = typeof key === 'string' ? undefined : moduleBehind(key.declarations[0]!, file);
    const isImported = load && !writes.some((write) => own.madeAt(this.valueAt(write) ?? write));
    if (isImported || writes.length === 0) {
      const source = isImported ? own.flow.sourcesOf(writes[0]!)[0] : undefined;
      binding.global = { name: (source && nameOfSource(source, file)) ?? name, references: [] };
      if (isImported)
        Object.assign(binding, { load, helper: { hasEffects: true }, removable: [parentOf(writes[0]!)!] });
      return binding;
    }
    for (const write of writes) this.addWrite(write, binding);
    const bare = typeof key === 'string' ? [] : key.declarations.filter((id) => !writes.includes(id));
    binding.removable.push(...bare.map((id) => withExport(parentOf(id)!)));
    const exports = readsOfHolder(key, file).flatMap((read) => exportAt(read, file) ?? []);
    for (const node of exports) {
      // Of a list of exports, one cannot be taken out.
      if (isOneOf(node, 'ObjectProperty', 'ExportSpecifier')) this.use(node, binding);
      else binding.removable.push(node);
    }
    if (own.isShared) {
      binding.provides = exports.some((node) => /^(module\.exports\s*=|export default)/.test(file.textOf(node)))
        ? 'exports'
        : name;
      if (context.isNeeded(UNREAD_USER)) this.use(file.program, binding);
    }
    return binding;
  }

  private valueAt(write: Node): Node | undefined {
    const owner = parentOf(write)!;
    const value = owner.type === 'VariableDeclarator' ? owner.init : assignmentTo(write)?.right;
    return value ? (this.spies.own.made.find(({ node }) => withCasts(node) === value)?.node ?? value) : undefined;
  }

  /** The making of a clock stays, and is rewritten by its own site. */
  private addWrite(write: Node, binding: LibraryBinding): void {
    const value = this.valueAt(write);
    const kind = value && this.spies.own.madeAt(value)?.kind;
    if (kind === 'clock') return;
    const owner = parentOf(write)!;
    const removable = owner.type === 'VariableDeclarator' ? withExport(owner) : removableWith(owner, this.spies.file);
    if (removable && value && (kind === 'sandbox' || isNil(value))) binding.removable.push(removable);
    else this.use(write, binding);
  }
}
