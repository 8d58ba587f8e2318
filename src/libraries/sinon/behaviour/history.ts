// What a stub was told before a chain runs. sinon adds to that, where the target's mockImplementation replaces it.
import { assignmentTo, contains, isMember, isOneOf, memberName, uncast, type Node } from '../../../syntax/ast';
import { addressesOf, addressOf, type Made } from '../flow/made';
import { areNested, frameOf, isLongLived, mayPrecede, surelyPrecedes } from '../flow/order';
import type { Spies } from '../flow/spies';
import type { Chain, Rule } from './chains';

/** A place where stubs forget their behaviour, their calls or both. */
export interface Reset {
  node: Node;
  made: readonly Made[];
  forgetsBehaviour: boolean;
  forgetsCalls: boolean;
}

export interface History {
  /** The rules that are in force whenever the chain runs, earliest first. */
  sure: Rule[];
  /** Those that may be. */
  possible: Rule[];
  /** Nothing is left from an earlier test. */
  isFresh: boolean;
}

/** The name of the method, for a chain that reaches it on an object whose methods are all spies. */
function methodOf({ start }: Chain, whole: Made): string | undefined {
  const place = uncast(start);
  const name = whole.kind === 'object' && isMember(place) ? memberName(place) : undefined;
  // A property that the file sets may hold any method.
  return name === undefined || whole.file.members(name).some(assignmentTo) || isAlias(name, whole) ? undefined : name;
}

const isAlias = (name: string, { file }: Made): boolean =>
  (file.index.properties.get(name) ?? []).some(
    (each) => each.type === 'ObjectProperty' && isOneOf(uncast(each.value), 'Identifier', 'MemberExpression'),
  );

export const overlap = (a: Chain, b: Chain): boolean =>
  a.origins.made.some((made) => {
    if (!b.origins.made.includes(made)) return false;
    const [first, second] = [methodOf(a, made), methodOf(b, made)];
    return first === undefined || second === undefined || first === second;
  });

const byOrder = (a: Chain, b: Chain): number => (surelyPrecedes(a.end, b.start) ? -1 : 1);

export class Histories {
  /** `elsewhere`: the chains of helpers. */
  constructor(
    private readonly spies: Spies,
    readonly chains: readonly Chain[],
    private readonly elsewhere: readonly Chain[],
    readonly resets: readonly Reset[],
  ) {}

  /** `own`: the chains that are rewritten as one, and so are no history to each other. */
  before(own: readonly Chain[]): History {
    const chain = own[0]!;
    if (chain.maker) return { sure: [], possible: [], isFresh: true };
    const { start, origins } = chain;
    const related = this.chains.filter((other) => overlap(other, chain));
    const resets = this.resets.filter(
      ({ made, forgetsBehaviour }) => forgetsBehaviour && origins.made.some((each) => made.includes(each)),
    );
    const isFresh = this.isFresh(chain, resets);
    const made = origins.sure?.node;
    // What came before the stub was made, or was reset, is over.
    const starts = [
      ...(made ? [made] : []),
      ...resets.map(({ node }) => node).filter((node) => surelyPrecedes(node, start)),
    ];
    const isOver = ({ end }: Chain): boolean => starts.some((node) => surelyPrecedes(end, node));
    const earlier = related.filter((other) => {
      if (own.includes(other)) return other === chain && mayPrecede(start, start);
      return (!isFresh || mayPrecede(other.end, start)) && !isOver(other) && !this.isOtherStub(other, chain);
    });
    const isMadeAgain = ({ end }: Chain): boolean =>
      origins.made.some(({ kind, node }) => kind === 'object' && mayPrecede(end, node) && mayPrecede(node, start));
    const isSure = (other: Chain): boolean =>
      other !== chain &&
      !isMadeAgain(other) &&
      this.isSameStub(other, chain) &&
      surelyPrecedes(other.end, start) &&
      !resets.some(
        ({ node }) =>
          !starts.includes(node) &&
          (isLongLived(other.end) || (mayPrecede(other.end, node) && mayPrecede(node, start))),
      );
    const possible = [
      ...earlier.filter((other) => !isSure(other)),
      ...this.elsewhere.filter((other) => overlap(other, chain)),
    ];
    return {
      sure: earlier
        .filter(isSure)
        .sort(byOrder)
        .flatMap(({ rules }) => rules),
      possible: possible.flatMap(({ rules }) => rules),
      isFresh,
    };
  }

  private isFresh({ start, origins }: Chain, resets: readonly Reset[]): boolean {
    const resetsEachTest = ({ node }: Reset): boolean => {
      const { phase, suite } = frameOf(node);
      return phase.endsWith('Each') && contains(suite, start);
    };
    const makers = origins.sure ? [origins.sure] : origins.made;
    const outlivesTest = ({ node, file }: Made): boolean =>
      isLongLived(node) && (file !== this.spies.file || areNested(frameOf(node).suite, start));
    return !makers.some(outlivesTest) || resets.some(resetsEachTest);
  }

  private isSameStub(earlier: Chain, later: Chain): boolean {
    const { file } = this.spies;
    const address = addressOf(later.start, file);
    if (earlier.maker)
      return (
        earlier.maker === later.origins.sure ||
        (later.origins.made.length === 1 && addressesOf(earlier.maker).includes(address))
      );
    const { sure } = later.origins;
    return addressOf(earlier.start, file) === address || (!!sure && sure === earlier.origins.sure);
  }

  /** Two methods of one name, such as `users.find` and `orders.find`, that are each made in sight. */
  private isOtherStub(a: Chain, b: Chain): boolean {
    const [first, second] = [a.maker ?? a.origins.sure, b.origins.sure];
    if (!first || !second || first === second) return false;
    const addresses = addressesOf(second);
    return !addressesOf(first).some((address) => addresses.includes(address));
  }
}
