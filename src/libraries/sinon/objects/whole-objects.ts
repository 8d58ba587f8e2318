// The sites of `createStubInstance`, `stub(object)` and `spy(object)`, each of which stands for many spies.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Site, Tie } from '../../../model/site';
import { callOf, hasSpread, isCall, isFunction, isMember, keyName, lastName, uncast } from '../../../syntax/ast';
import type { Member, Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { looksLikeClass } from '../../shared/rules/literals';
import type { Chain } from '../behaviour/chains';
import { CLASS_NAME } from '../construction';
import { helpersReadSpies } from '../flow/handed-over';
import { chainEnd, isInstance, type Made } from '../flow/made';
import { isLongLived } from '../flow/order';
import type { Spies } from '../flow/spies';
import { isDistinctive, isWholeObject, subjectOfChain } from '../flow/uses';
import { BEHAVIOURS, ON_CALL, READS, RESETS } from '../words';
import { declare } from './functions';

const BY_HAND = 'Spy on the methods that the test needs.';

/** What has `throws`, `rejects` or `lastCall` of its own. */
const NO_SPY = /^(assert|strict|should|expect|not|to|t|mock)$/;

export interface Surroundings {
  chains: readonly Chain[];
  obstacleTo(made: Made): string | undefined;
  isRestored(made: Made): boolean;
  losesArity(method: string): boolean;
}

export class WholeObjects {
  readonly sites = new Map<Made, Site>();
  private readonly made: Made[];
  /** The members that are named as those of a spy. */
  private readonly uses: Member[];

  constructor(
    private readonly spies: Spies,
    private readonly around: Surroundings,
  ) {
    this.made = spies.own.made
      .filter(({ kind, entry }) => kind === 'object' && entry)
      .sort((a, b) => a.node.start! - b.node.start!);
    const words = this.made.length > 0 ? [...READS, ...BEHAVIOURS, ...RESETS, ...ON_CALL.keys(), 'withArgs'] : [];
    this.uses = words.flatMap((name) => spies.file.members(name)).filter((use) => !isWholeObject(use.object, spies));
  }

  /** It must come after all other sites, as it looks for the uses that they have left. */
  addSites(): void {
    const { spies, around } = this;
    for (const made of this.made) {
      const overrides = this.tiesOfOverrides(made);
      const reason = this.obstacleInMaking(made) ?? this.obstacleInUses(made) ?? around.obstacleTo(made);
      if (reason || typeof overrides === 'string') {
        this.sites.set(made, spies.keep(chainEnd(made), 'object', reason ?? (overrides as string), made.ties));
        continue;
      }
      const ties = [...made.ties, ...overrides, ...this.tiesOfNamesakes()];
      const apply = (writer: Writer): void => this.write(made, writer);
      this.sites.set(made, spies.edit(made.node, 'object', ties, apply, { use: made.entry!.use }));
    }
  }

  private obstacleInMaking(made: Made): string | undefined {
    const { spies } = this;
    const { file, own, major, context } = spies;
    const { args, node, entry } = made;
    if (file.isTypeScript || isCoffee(file) || context.target.mockPackage)
      return `${TARGET} has no function that stubs every method of an object, and one is written only into JavaScript that ${TARGET} runs. ${BY_HAND}`;
    if (own.isShared || spies.hasForeign || helpersReadSpies(spies))
      return `Other files may use its methods as spies of sinon. ${BY_HAND}`;
    if (args.length === 0 || args.length > 2 || hasSpread(args) || chainEnd(made) !== node)
      return `Its arguments are spread or missing, or it is used as one stub. ${BY_HAND}`;
    if (isInstance(made))
      return isLongLived(node) && this.around.isRestored(made)
        ? 'It serves several tests, and a `restore` may give it its real methods back. Make it for each test.'
        : undefined;
    const value = file.valueOf(args[0]!);
    const keys = value.type === 'ObjectExpression' ? value.properties.map((each) => keyName(each) ?? '') : [];
    if (isFunction(value) || looksLikeClass(args[0]!) || keys.some((key) => CLASS_NAME.test(key)))
      return `It is a function or a class, or holds a class. ${BY_HAND}`;
    return entry!.name === 'spy' && major < 8 ? `This sinon may not spy on a whole object. ${BY_HAND}` : undefined;
  }

  private obstacleInUses(made: Made): string | undefined {
    const { spies } = this;
    const { file } = spies;
    for (const use of this.uses) {
      const origins = spies.originsOf(use.object);
      const place = `\`${file.textOf(use)}\` on line ${file.lines.lineOf(use.start!)}`;
      const owner = uncast(use.object);
      if (origins.made.length === 0 && !origins.isOthers && !spies.claimed.has(use) && !subjectOfChain(use)) {
        if (NO_SPY.test(lastName(isCall(owner) ? owner.callee : owner) ?? '')) continue;
        return `The code does not show whether ${place} is about one of its methods. Reach the method through the object.`;
      }
      if (!origins.made.includes(made)) continue;
      if (/^(restore|reset|resetBehavior)$/.test(lastName(use)!))
        return `${place} undoes one of its methods alone. ${BY_HAND}`;
      const value = file.valueOf(owner);
      const method = isMember(value) ? lastName(value) : undefined;
      if (method === undefined) continue;
      if (CLASS_NAME.test(method) || this.around.losesArity(method))
        return `\`${method}\` is a class, or code may read its \`length\`. ${BY_HAND}`;
      const showsSpy = (other: Member): boolean => lastName(other.object) === method && isDistinctive(other, file);
      if (lastName(use) === 'args' && !this.uses.some(showsSpy) && !this.isCalled(method))
        return `The code does not show whether ${place} is about a method or about data. ${BY_HAND}`;
    }
    return undefined;
  }

  private isCalled(method: string): boolean {
    return this.spies.file.members(method).some((member) => !!callOf(member));
  }

  /** A method that is reached by way of other code is taken for a spy of the same name, so the two move together. */
  private tiesOfNamesakes(): Tie[] {
    const { spies } = this;
    return this.uses.flatMap(({ object }) => {
      const place = spies.file.valueOf(object);
      const { sure, ties } = spies.originsOf(object);
      return !sure && isMember(place) && spies.own.sourcesOf(place.object).open.length > 0 ? ties : [];
    });
  }

  /** Those of the stubs among the overrides. sinon puts a stub in the method's place, and returns any other value. */
  private tiesOfOverrides({ args: [, overrides] }: Made): Tie[] | string {
    const { spies } = this;
    if (!overrides) return [];
    const unclear = 'The code does not show which overrides are stubs. Set each in a statement of its own.';
    if (overrides.type !== 'ObjectExpression' || spies.major < 7) return unclear;
    const ties: Tie[] = [];
    for (const property of overrides.properties) {
      const name = keyName(property);
      if (property.type !== 'ObjectProperty' || name === undefined) return unclear;
      const value: Node = property.value;
      const { made, isOpen, hasOthers, ties: own } = spies.originsOf(value);
      if (made.length > 0) {
        if (isOpen || hasOthers || made.some(({ kind }) => kind !== 'stub')) return unclear;
        ties.push(...own);
      } else if (isOpen && !isWithin(spies.context.syntax.kindsOf(value), Kind.any & ~Kind.function)) return unclear;
      else if (
        this.around.chains.some(({ start, maker }) => !maker && [name, undefined].includes(methodAt(start, spies)))
      )
        return `\`${name}\` may get a further behaviour, which in ${TARGET} would replace its override. Set the two in one place.`;
    }
    return ties;
  }

  private write(made: Made, writer: Writer): void {
    const { entry, args } = made;
    const first = this.made[0]!.node;
    const wanted = isInstance(made) ? 'createStubInstance' : entry!.name === 'spy' ? 'spyOnMethods' : 'stubMethods';
    const name = declare(wanted, first, writer);
    const [owner, overrides] = args as [Node, Node?];
    if (!overrides) return writer.edits.replace(entry!.node, name);
    writer.edits.replace(entry!.node, `${declare('withOverrides', first, writer)}(${name}`);
    writer.edits.replace({ start: owner.end!, end: overrides.start! }, ')', {
      start: owner.end!,
      end: overrides.start!,
    });
  }
}

function methodAt(stub: Node, { file }: Spies): string | undefined {
  const place = file.valueOf(stub);
  return isMember(place) ? lastName(place) : undefined;
}
