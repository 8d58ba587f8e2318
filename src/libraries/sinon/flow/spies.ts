// Which spies, of this file or of a helper, an expression may be, and the sites that are tied to them.
import type { Trace, Use } from '../../../model/library/bindings';
import { kept, type Context, type EditSite, type Site, type Tie } from '../../../model/site';
import type { Writer } from '../../../code/writer';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { isCall, isMember, lastName, memberName, rootOf, uncast, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { UNREAD_HELPER } from '../tokens';
import { FileValues, nameOfSource, type Sources } from './file-values';
import { addressesOf, addressOf, isInstance, isSpy, replacedName, type Made } from './made';
import { mayPrecede, surelyPrecedes } from './order';
import { helpersOf, isSpyPackage, loadsSpyPackage, modulesLoaded, sandboxesIn, spyPackagesOf } from './project';
import { containerOf, leaksIn, readerName, readerTie } from './reach';

/** What an expression may be. */
export interface Origins {
  made: readonly Made[];
  /** The one that was last put at that very place, on every way to it. */
  sure?: Made | undefined;
  /** It may also be something that cannot be followed. */
  isOpen: boolean;
  /** It may also be an object that is plainly no spy. */
  hasOthers: boolean;
  /** It may be made by code that stays on sinon, such as a package's. */
  isForeign: boolean;
  /** It is another library's spy. */
  isOthers: boolean;
  ties: Tie[];
}

const OTHER_MAKERS = /^(fn|spyOn|createSpy(Obj)?|mocked)$/;

const FOREIGN =
  'It may be a spy that other code makes with sinon, such as a package. Put a mock of your own in its place.';
const UNSEEN = 'The code does not show where this spy is made. Make it in this file, or in a helper that it loads.';
const UNREAD = 'The spy may be made in a file that is not part of this run. Migrate the two together.';

/** What it takes to read a behaviour, which may be a helper's. */
export type Reader = Pick<Spies, 'context' | 'file' | 'major'>;

export class Spies {
  readonly file: SourceFile;
  readonly own: FileValues;
  readonly helpers: readonly FileValues[];
  readonly major: number;
  readonly sites: Site[] = [];
  /** The members that a site has dealt with. */
  readonly claimed = new Set<Node>();
  /** Some spies are made where no rewrite reaches. */
  readonly hasForeign: boolean;
  private readonly known = new Map<Node, Origins>();

  constructor(
    readonly context: Context,
    trace: Trace,
  ) {
    const { file, packageInfo } = context;
    this.file = file;
    this.major = packageInfo.versionOf('sinon')?.[0] ?? 17;
    this.helpers = helpersOf(context);
    this.own = new FileValues(file, trace, sandboxesIn(this.helpers));
    this.hasForeign =
      spyPackagesOf(packageInfo).length > 0 ||
      loadsSpyPackage(file.text, packageInfo) ||
      [this.own, ...this.helpers].some((values) => leaksIn(values).length > 0);
  }

  /** All that sinon makes, here and in the helpers. */
  get all(): Made[] {
    return [this.own, ...this.helpers].flatMap(({ made }) => made);
  }

  /** For a use that may be of any spy, also one that a helper is given. */
  tiesOfAny(): Tie[] {
    const given = this.own.isShared ? [readerTie(this.file)] : [];
    return [...this.all.filter(isSpy).flatMap(({ ties }) => ties), ...given];
  }

  originsOf(expression: Node): Origins {
    const node = uncast(expression);
    if (!this.known.has(node)) this.known.set(node, this.resolve(node));
    return this.known.get(node)!;
  }

  /** For an expression that its use shows to be a spy: what cannot be followed may be any of them. */
  spyAt(node: Node): Origins {
    const origins = this.originsOf(node);
    if (origins.isForeign || (origins.made.length > 0 && !origins.isOpen)) return origins;
    const isForeign = this.hasForeign && origins.made.length === 0;
    if (isForeign && isMember(uncast(node))) return { ...origins, isForeign };
    const made = this.all.filter((each) => isSpy(each) || each.kind === 'other');
    return { ...origins, made, isForeign, ties: [...origins.ties, ...made.flatMap(({ ties }) => ties)] };
  }

  /** Why a use of these spies cannot be rewritten, whatever it is. */
  obstacleTo({ made, isForeign, isOpen }: Pick<Origins, 'made' | 'isForeign' | 'isOpen'>): string | undefined {
    if (isForeign) return FOREIGN;
    if (made.length === 0 && !this.own.isShared) return UNSEEN;
    const isBorrowed = made.some(({ file }) => file !== this.file) || (isOpen && this.helpers.length > 0);
    return isBorrowed && this.context.isNeeded(UNREAD_HELPER) ? UNREAD : undefined;
  }

  keep(node: Node, rule: string, reason: string, ties: readonly Tie[]): Site {
    const site: Site = { ...kept(node, `sinon/${rule}`, reason, ties), category: 'mock' };
    this.sites.push(site);
    return site;
  }

  edit(
    node: Node,
    rule: string,
    ties: readonly Tie[],
    apply: (writer: Writer) => void,
    more: Partial<EditSite> & { use?: Use | undefined } = {},
  ): EditSite {
    const uses = more.use ? [more.use] : [];
    const site: EditSite = { kind: 'edit', category: 'mock', node, rule: `sinon/${rule}`, ties, uses, apply, ...more };
    this.sites.push(site);
    return site;
  }

  /** Whether a function is, or may be, one that hands out or takes the spies of a package. */
  isForeignFunction(callee: Node): boolean {
    const { file, packageInfo } = this.context;
    const root = rootOf(callee);
    if (!this.hasForeign || root.type !== 'Identifier') return false;
    const specifier = moduleBehind(root, file)?.specifier;
    if (specifier === undefined)
      return (
        root === callee &&
        !file.scopes.bindingOf(root) &&
        !(root.name in globalThis) &&
        !/quire$|^expect$/.test(root.name)
      );
    if (isSpyPackage(specifier, packageInfo)) return true;
    return modulesLoaded(this.context, [specifier]).some(({ text }) => loadsSpyPackage(text, packageInfo));
  }

  private resolve(node: Node): Origins {
    const { file, own } = this;
    const sources = own.sourcesOf(node);
    const place = file.valueOf(node);
    const sure = own.madeAt(place) ?? sureAmong(sources.made, place, file);
    const found = sure
      ? { ...sources, made: sources.made.filter((made) => made === sure || mayPrecede(made.node, node)) }
      : this.widened(place, sources);
    const made = [...new Set(found.made)];
    const isOpen = found.open.length > 0;
    const isOthers =
      made.length === 0 && found.open.some((each) => isCall(each) && OTHER_MAKERS.test(lastName(each.callee) ?? ''));
    const isForeign = made.some(({ entry }) => !entry) || (!sure && this.hasForeignOwner(place, found));
    const ties = made.flatMap((each) => each.ties);
    if (own.isShared && !sure && (isOpen || isMember(place)))
      ties.push(readerTie(file, readerName(place, file)), ...(made.length === 0 ? [readerTie(file)] : []));
    return { made, sure, isOpen, hasOthers: !sure && found.hasOthers, isForeign, isOthers, ties };
  }

  /** Adds what the flow within the file does not show: the spies of helpers, and methods that are not stubbed by name. */
  private widened(place: Node, { made: local, open: sources, hasOthers }: Sources): Sources {
    const made = [...local];
    const named = (name: string | undefined): Made[] =>
      name === undefined ? [] : this.helpers.flatMap((helper) => helper.named(name));
    if (isMember(place)) made.push(...named(memberName(place)));
    const container = containerOf(place, this.file);
    const held = container ? this.own.made.filter((each) => isHeldBy(each, addressOf(container, this.file))) : [];
    made.push(...held);
    const open = sources.filter((source) => {
      const found = [...named(nameOfSource(source, this.file)), ...this.unnamedAt(source)];
      made.push(...found);
      return found.length === 0 && held.length === 0;
    });
    if (isMember(place)) made.push(...this.unnamedAt(place));
    return { made, open, hasOthers };
  }

  /** The whole objects, computed names and mocks that a member or the result of a method may come from. */
  private unnamedAt(node: Node): Made[] {
    const inner = isCall(node) ? uncast(node.callee) : node;
    if (!isMember(inner)) return [];
    const owner = this.own.sourcesOf(inner.object);
    const others = owner.made.filter(({ kind }) => kind === 'other');
    if (inner !== node)
      return others.length > 0 ? others : this.unnamedAt(uncast(inner.object)).filter(({ kind }) => kind === 'other');
    const address = addressOf(inner.object, this.file);
    const elsewhere = owner.open.flatMap((source) => nameOfSource(source, this.file) ?? []);
    const isOwner = (made: Made): boolean =>
      owner.made.includes(made) ||
      (made.replaces && !isInstance(made) && !!made.args[0] && addressOf(made.args[0], made.file) === address);
    return [
      ...others,
      ...this.all.filter((made) => isSpy(made) && isUnnamed(made) && isOwner(made)),
      ...this.helpers.flatMap((helper) =>
        elsewhere.flatMap((name) => helper.named(name)).filter(({ kind }) => kind === 'object'),
      ),
    ];
  }

  /** Whether the value, or an object on the path to it, may be the result of a foreign function. */
  private hasForeignOwner(place: Node, { open }: Sources): boolean {
    if (!this.hasForeign) return false;
    const isForeign = (source: Node): boolean =>
      isCall(source)
        ? this.isForeignFunction(source.callee) ||
          leaksIn(this.own).some((leak) => source.arguments.includes(leak as never))
        : source !== place &&
          isMember(source) &&
          this.hasForeignOwner(source, { open: [], made: [], hasOthers: false });
    if (open.some(isForeign)) return true;
    const owner = isMember(place) ? uncast(place.object) : undefined;
    if (!owner) return false;
    const sources = this.own.sourcesOf(owner);
    return this.hasForeignOwner(owner, { ...sources, open: sources.open.filter(isCall) });
  }
}

/** The one that was last put at that very place, on every way to it. */
export function sureAmong(candidates: readonly Made[], place: Node, file: SourceFile): Made | undefined {
  const address = addressOf(place, file);
  const here = candidates.filter(
    (made) => made.node === place || (addressesOf(made).includes(address) && surelyPrecedes(made.node, place)),
  );
  return here.find((made) => here.every((other) => !surelyPrecedes(made.node, other.node)));
}

const isUnnamed = (made: Made): boolean =>
  made.kind === 'object' || (made.replaces && replacedName(made) === undefined);

const isHeldBy = (made: Made, container: string): boolean =>
  addressesOf(made).some((address) => address.replace(/\.[^.]+$/, '') === container && address !== container);
