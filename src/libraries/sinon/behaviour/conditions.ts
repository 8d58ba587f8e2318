// The test by which a generated function tells that a call has the arguments of a `withArgs`.
import { js, raw, type Code } from '../../../code/code';
import type { Import } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Edge } from '../../../model/edges';
import type { Tie } from '../../../model/site';
import type { Node } from '../../../syntax/ast';
import { isUndefined } from '../../shared/rules/literals';
import type { Matchers } from '../checks/matchers';
import type { Spies } from '../flow/spies';

export interface Condition {
  /** Undefined if any value will do. */
  test(value: Code, writer: Writer): Code | undefined;
  edges: Edge[];
  ties: Tie[];
  /** The argument is a matcher, which is written into the function as it stands. */
  isMatcher: boolean;
}

const DEEP_EQUAL = 'isDeepStrictEqual';

export class Conditions {
  /** What the tests that were printed need. */
  readonly imports: Import[] = [];

  constructor(
    private readonly spies: Spies,
    private readonly matchers: Matchers,
  ) {}

  /** Or why it has none. */
  conditionFor(wanted: Node): Condition | string {
    const { context, own, file } = this.spies;
    const { made, ties, obstacle } = this.matchers.within([wanted]);
    const matcher = own.madeAt(file.valueOf(wanted));
    if (obstacle) return obstacle;
    if (matcher?.kind === 'matcher') {
      const plain = matcher.node === wanted ? this.matchers.inlineTest(matcher) : undefined;
      return { test: plain ?? ((value) => js`${wanted}.asymmetricMatch(${value})`), edges: [], ties, isMatcher: true };
    }
    if (made.length > 0) return 'An argument of `withArgs` has a matcher inside it. Use mockImplementation by hand.';
    if (isUndefined(wanted))
      return 'sinon tells an undefined argument from a missing one. Use mockImplementation by hand.';
    const kinds = context.syntax.kindsOf(wanted);
    const plain = { ties, isMatcher: false };
    if (isWithin(kinds, (Kind.primitive | Kind.function) & ~Kind.oddNumber))
      return { ...plain, test: (value) => js`${value} === ${wanted}`, edges: [] };
    return {
      ...plain,
      test: (value, writer) => js`${raw(this.deepEqual(writer))}(${value}, ${wanted})`,
      edges: isWithin(kinds, Kind.primitive) ? [] : ['prototype', 'special-equality'],
    };
  }

  private deepEqual({ names }: Writer): string {
    const local = names.fresh(DEEP_EQUAL);
    if (this.imports.length === 0) this.imports.push({ specifier: 'node:util', names: [[DEEP_EQUAL, local]] });
    return local;
  }
}
