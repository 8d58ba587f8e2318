// Sorts the statements of a test that has subtests. The targets define all tests before they run any, so what defines
// a subtest stays in a `describe`, and what the test did itself must wait for a step of its own.
import { TARGET } from '../../../code/target-api';
import { reachedBy, usesReachedBy, type ObjectTest, type Receiver } from '../../../model/suites/object-tests';
import { evaluationOf } from '../../../syntax/analysis/effects';
import { loadsOf } from '../../../syntax/analysis/modules';
import type { Binding } from '../../../syntax/analysis/scope';
import { mayRunLater } from '../../../syntax/analysis/swallowing';
import { someBelow } from '../../../syntax/analysis/walk';
import { closest, contains, isDeclaration, isFunction, type Node } from '../../../syntax/ast';
import { inlineReceiverOf, statementsIn, type TestsContext } from './context';
import { endsOf } from './endings';

export interface Group {
  test: ObjectTest;
  receiver: Receiver;
  /** The statements that define subtests. */
  defining: Node[];
  /** Those that run in the step of its own, which is a test if it asserts, and otherwise a hook. */
  own: Node[];
  asserts: boolean;
  /** The declarations among them whose variables are used outside that step. */
  shared: Node[];
  /** Something with effects now runs when the tests are defined. */
  runsEarlier: boolean;
}

const LATE = `${TARGET} must know every test before it runs any, and this one defines subtests as it goes.`;

/** The variables of the function that each of its statements declares. */
function variablesByStatement(statements: readonly Node[], { fn, file }: Receiver): Map<Node, Binding[]> {
  const found = new Map(statements.map((statement): [Node, Binding[]] => [statement, []]));
  for (const statement of statements) {
    const note = (node: Node): boolean => {
      const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
      const isOwn = binding?.scope === fn || binding?.scope === fn.body;
      if (isOwn && binding.declarations.includes(node as never)) found.get(statement)!.push(binding);
      return false;
    };
    someBelow(statement, note, (node) => node === statement || !isFunction(node));
  }
  return found;
}

class GroupSorter {
  private readonly statements: Node[];
  private readonly variables: Map<Node, Binding[]>;
  private readonly subtestBodies: Node[];

  constructor(
    private readonly receiver: Receiver,
    private readonly context: TestsContext,
  ) {
    this.statements = statementsIn(receiver.fn).filter((statement) => !context.removed.has(statement));
    this.variables = variablesByStatement(this.statements, receiver);
    const inner = context.tests.flatMap((each) => inlineReceiverOf(each)?.fn ?? []);
    this.subtestBodies = inner.filter((fn) => fn !== receiver.fn && contains(receiver.fn, fn));
  }

  sort(test: ObjectTest, stayers: ReadonlySet<Node>): Group | string {
    const { receiver, statements } = this;
    const { uses, handovers, file, fn } = receiver;
    const helpers = handovers.filter(({ targets }) => usesReachedBy(targets, 'subtest').length > 0);
    const makers = [...uses.filter(({ operation }) => operation === 'subtest'), ...helpers].map(({ call }) => call);
    const definesLater = ({ uses, file, fn }: Receiver): boolean =>
      uses.some((use) => use.operation === 'subtest' && mayRunLater(use.node, file, (node) => node === fn));
    const isLate = makers.some((call) => !call || mayRunLater(call, file, (node) => node === fn));
    if (isLate || reachedBy([receiver]).some(definesLater)) return LATE;
    const doesMore = reachedBy(helpers.flatMap(({ targets }) => targets)).some((helper) =>
      helper.uses.some(({ operation }) => operation !== 'subtest' && operation !== 'log'),
    );
    const acts = [...uses.filter(({ operation }) => !operation), ...handovers.filter((each) => !helpers.includes(each))]
      .map((each) => ('node' in each ? each.node : each.call))
      .filter((node) => !this.isInSubtest(node));
    const holding = (nodes: readonly (Node | undefined)[]): Node[] =>
      statements.filter((statement) => nodes.some((node) => contains(statement, node!)));
    const needed = this.neededBy(holding(makers));
    const awaits = (node: Node): boolean => node.type === 'AwaitExpression' && closest(node, isFunction) === fn;
    if (doesMore || holding(acts).some((each) => needed.has(each)))
      return 'It asserts in the very code that defines its subtests. Move those assertions into a subtest.';
    if ([...needed].some((statement) => someBelow(statement, awaits))) return LATE;

    const own = this.ownAmong(statements.filter((each) => !needed.has(each) && !stayers.has(each)));
    const feeds = (statement: Node): boolean =>
      !holding(acts).includes(statement) &&
      !isDeclaration(statement) &&
      [...needed].some((other) => this.mentionsOf(other).some((id) => contains(statement, id)));
    const shared = own.filter((statement) =>
      this.mentionsOf(statement).some((id) => !own.some((each) => contains(each, id))),
    );
    if (own.some(feeds) || shared.some(({ type }) => type !== 'VariableDeclaration')) return LATE;
    const defining = holding(makers);
    const runsEarlier =
      helpers.length > 0 || [...needed].some((each) => !defining.includes(each) && !this.isInert(each));
    return { test, receiver, defining, own, asserts: acts.length > 0, shared, runsEarlier };
  }

  private isInSubtest(node: Node): boolean {
    return this.subtestBodies.some((body) => contains(body, node));
  }

  /** Where the variables that a statement declares are mentioned. */
  private mentionsOf(statement: Node): Node[] {
    return this.variables.get(statement)!.flatMap(({ references }) => references);
  }

  /** The statements, and those whose variables they read as they define subtests. */
  private neededBy(defining: readonly Node[]): Set<Node> {
    const needed = new Set(defining);
    for (const statement of needed) {
      const reads = (id: Node): boolean => contains(statement, id) && !this.isInSubtest(id);
      for (const other of this.statements) if (this.mentionsOf(other).some(reads)) needed.add(other);
    }
    return needed;
  }

  private isInert(statement: Node): boolean {
    const { file } = this.context;
    if (statement.type !== 'VariableDeclaration')
      return isDeclaration(statement) || statement.type === 'EmptyStatement';
    const isLoad = (value: Node): boolean => loadsOf(file).some(({ node }) => node === value);
    return statement.declarations.every(
      ({ id, init }) => !init || isLoad(init) || (id.type === 'Identifier' && !evaluationOf(init, file).readsState),
    );
  }

  /** A declaration that does nothing may stay, unless it reads what the step makes, or serves that step alone. */
  private ownAmong(candidates: readonly Node[]): Node[] {
    const own: Node[] = [];
    for (const statement of candidates) {
      const readsOwn = (id: Node): boolean => contains(statement, id) && closest(id, isFunction) === this.receiver.fn;
      if (!this.isInert(statement) || own.some((earlier) => this.mentionsOf(earlier).some(readsOwn)))
        own.push(statement);
    }
    const servesOwn = (statement: Node): boolean => {
      const mentions = this.mentionsOf(statement);
      return mentions.length > 0 && mentions.every((id) => [statement, ...own].some((each) => contains(each, id)));
    };
    for (const statement of candidates.toReversed())
      if (!own.includes(statement) && servesOwn(statement)) own.push(statement);
    return candidates.filter((statement) => own.includes(statement));
  }
}

/** `stayers` are statements that need no step. A text says why the test cannot become a group. */
export function groupOf(test: ObjectTest, stayers: ReadonlySet<Node>, context: TestsContext): Group | string {
  const receiver = inlineReceiverOf(test);
  if (!receiver) return 'Its function has subtests and is written elsewhere. Write it in place.';
  if (endsOf([receiver], context).length > 0)
    return 'It has subtests, and does not simply end after defining them. Move the rest into a subtest.';
  return new GroupSorter(receiver, context).sort(test, stayers);
}
