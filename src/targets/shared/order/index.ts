// Moves a suite's own tests above its nested suites, where the old runner ran them and where that may matter.
import { TARGET } from '../../../code/target-api';
import { statementsOf } from '../../../model/suites/functions';
import type { Definition } from '../../../model/suites/suite-tree';
import { loadsOf } from '../../../syntax/analysis/modules';
import { contains, type Node, type Range } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import type { SourceFile } from '../../../syntax/source-file';
import { isJavaScript, withComments } from '../statements';
import { edit, type SuiteContext, type SuiteSite } from '../suite-sites';
import { changesIn, identifiersIn } from '../value-accesses';
import { misplacedTests } from './misplaced';

interface Move {
  /** From the first nested suite to the last test that moves. */
  statements: Node[];
  /** The tests among them, and the declarations that those may need. */
  rising: Set<Node>;
}

/** Whether the statement can change places with no harm to its neighbours, with or without semicolons. */
function standsAlone(statement: Node, file: SourceFile): boolean {
  const { start, end } = withComments(statement, file);
  const text = file.textOf(statement);
  const leansOnSemicolon = /[\r\n]\s*;$/.test(text);
  return file.lines.startsLine(start) && file.lines.endsLine(end) && !leansOnSemicolon;
}

/** Whether a statement that stays changes a variable of one that passes it, as `cases.push(…)` does. */
function feeds(statement: Node, rising: ReadonlySet<Node>, file: SourceFile): boolean {
  const changed = new Set<unknown>(changesIn(statement, file).flatMap(({ value, reach }) => (reach ? [] : [value])));
  return [...rising].some((other) => identifiersIn(other, file).some((id) => changed.has(file.scopes.bindingOf(id))));
}

function planMove(test: Definition, removed: ReadonlySet<Node>, context: SuiteContext): Move | undefined {
  const { file, thisUses } = context;
  const { scope, children } = test.group;
  const all = statementsOf(scope);
  const indexOf = ({ node }: Definition): number => all.findIndex((statement) => contains(statement, node));
  const [first, last] = [indexOf(children.find(({ role }) => role === 'suite')!), indexOf(test)];
  if (first < 0 || last <= first || !isJavaScript(file)) return undefined;
  const statements = all.slice(first, last + 1);
  if (statements.some((statement) => removed.has(statement) || !standsAlone(statement, file))) return undefined;
  // A suite that is skipped on a condition comes to start with a bracket.
  const maySkip = thisUses.requests.some(({ kind, node }) => kind === 'skip' && contains(all[first]!, node));
  if (maySkip && !file.textOf(all[last]!).endsWith(';')) return undefined;

  const rising = new Set<Node>();
  const others: Node[] = [];
  for (const statement of statements) {
    const roles = children.filter(({ node }) => contains(statement, node)).map(({ role }) => role);
    if (roles.includes('test')) {
      if (roles.some((role) => role !== 'test')) return undefined;
      rising.add(statement);
    } else if (roles.length > 0 || statement.type === 'FunctionDeclaration') continue;
    else if (statement.type === 'VariableDeclaration' || statement.type === 'ClassDeclaration') rising.add(statement);
    else others.push(statement);
  }
  // An import may yet be taken out, with the lines around it.
  const loads = (statement: Node): boolean =>
    statement.type !== 'ExpressionStatement' && loadsOf(file).some(({ node }) => contains(statement, node));
  if (statements.some(loads) || others.some((statement) => feeds(statement, rising, file))) return undefined;
  return { statements, rising };
}

/** The statements change places, and the space between them stays. */
function piecesOf({ statements, rising }: Move, file: SourceFile): { whole: Range; pieces: Piece[] } {
  const places = statements.map((statement) => withComments(statement, file));
  const rises = (_: Range, i: number): boolean => rising.has(statements[i]!);
  const ordered = [...places.filter(rises), ...places.filter((place, i) => !rises(place, i))];
  const gapBefore = (i: number): string => (i === 0 ? '' : file.text.slice(places[i - 1]!.end, places[i]!.start));
  const pieces = ordered.flatMap((range, i) => [gapBefore(i), range]);
  return { whole: { start: places[0]!.start, end: places.at(-1)!.end }, pieces };
}

/** `sites` are all the others of the file. Tests that cannot be moved are reported. */
export function orderSites(sites: readonly SuiteSite[], context: SuiteContext): SuiteSite[] {
  return misplacedTests(context).flatMap(({ test, name }) => {
    const removed = new Set(sites.flatMap((site) => (site.kind === 'edit' && site.removes) || []));
    const move = planMove(test, removed, context);
    if (!move) {
      const message = `${context.runner.title} ran this test before the suites above it, with which it may share \`${name}\`. ${TARGET} keeps the written order: move the suite's own tests above them.`;
      context.findings.push({ node: test.node, code: 'order', message });
      return [];
    }
    const { whole, pieces } = piecesOf(move, context.file);
    return edit(test.title ?? test.node, 'order', ({ edits }) => edits.replaceWith(whole, pieces));
  });
}
