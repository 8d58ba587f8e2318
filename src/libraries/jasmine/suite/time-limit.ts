// Rewrites `jasmine.DEFAULT_TIMEOUT_INTERVAL`, which the target must know before its tests run.
import { raw } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { holdsTests } from '../../../model/holds-tests';
import type { Use } from '../../../model/library-bindings';
import type { Site } from '../../../model/site';
import { statementOf, statementsOf } from '../../../model/suites/functions';
import { evaluationOf } from '../../../syntax/analysis/effects';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { readsOf } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { assignmentTo, callOf, callTaking, closest, contains, isFunction, parentOf } from '../../../syntax/ast';
import type { Call, Node } from '../../../syntax/ast';
import { prune, removeStatements, widen } from '../../../syntax/edit/prune';
import type { SourceFile } from '../../../syntax/source-file';
import { sitesOf, type JasmineContext } from '../sites';

const { edit, keep, replacement } = sitesOf('runner');

const RULE = 'timeout';
const DEFAULT_LIMIT = 5000;

export const LIMIT_FOR_FILE = {
  code: 'jasmine-timeout-scope',
  meaning: `Under Jasmine this limit went on to the other files too. Under ${TARGET} it holds for this file. If others need it, set testTimeout in the config.`,
  example: 'jasmine.DEFAULT_TIMEOUT_INTERVAL = 10000;',
};

/** The variable that `const before = jasmine.DEFAULT_TIMEOUT_INTERVAL` keeps the limit in. */
function keeperOf(read: Node): Node | undefined {
  const parent = parentOf(read)!;
  const target = parent.type === 'VariableDeclarator' ? parent.id : parent.type === 'AssignmentExpression' && statementOf(parent) && parent.left;
  return target && target.type === 'Identifier' ? target : undefined;
}

/** It has the same value before the hook that it stands in is defined. */
function isKnownBefore(value: Node, hook: Node, file: SourceFile): boolean {
  const isLate = (node: Node): boolean =>
    node.type === 'Identifier' && !!file.scopes.bindingOf(node)?.declarations.some(({ start }) => start! > hook.start!);
  const { hasEffects, readsState } = evaluationOf(value, file);
  const isOfEnvironment = /^(Number\(|parseInt\(|\+)?process\.env\b/.test(file.textOf(value));
  return (isOfEnvironment || (!hasEffects && (!readsState || value.type === 'MemberExpression'))) && !someBelow(value, isLate);
}

/** The tests and hooks in a suite that have no limit of their own. */
function unlimitedIn(suite: Node, file: SourceFile): Call[] {
  const callsOf = (names: string[], count: number): Call[] =>
    names
      .flatMap((name) => file.scopes.free(name).flatMap((id) => callOf(id) ?? []))
      .filter((call) => contains(suite, call) && call.arguments.length === count);
  return [...callsOf(['it', 'fit'], 2), ...callsOf(['beforeEach', 'afterEach', 'beforeAll', 'afterAll'], 1)];
}

class TimeLimit {
  /** The variables that only hold the limit until it is put back. */
  private readonly keepers: Set<string>;
  private readonly limited = new Set<Call>();

  constructor(
    private readonly uses: readonly Use[],
    private readonly context: JasmineContext,
  ) {
    const { file } = context;
    const putsBack = (read: Node): boolean => uses.some(({ node }) => assignmentTo(node)?.right === read);
    const keepers = uses.flatMap(({ node }) => (assignmentTo(node) ? [] : (keeperOf(node) ?? [])));
    const isOnlyPutBack = (id: Node): boolean =>
      id.type === 'Identifier' && !!file.scopes.bindingOf(id) && readsOf(file.scopes.bindingOf(id)!).every(putsBack);
    this.keepers = new Set(keepers.filter(isOnlyPutBack).map((id) => file.textOf(id)));
  }

  /** Inner suites come first, as their limit wins. */
  sites(): Site[] {
    const sizeOf = ({ node }: Use): number => {
      const suite = closest(node, (fn) => /describe$/.test(runnerRoleOf(fn) ?? '')) ?? this.context.file.program;
      return suite.end! - suite.start!;
    };
    return this.uses.toSorted((a, b) => sizeOf(a) - sizeOf(b)).map((use) => this.siteOf(use));
  }

  private siteOf(use: Use): Site {
    const { file, target, findings } = this.context;
    const assignment = assignmentTo(use.node);
    const uses = [use];
    if (!assignment) return this.readSite(use);
    const statement = statementOf(assignment);
    if (!statement || assignment.operator !== '=') return keep(assignment, RULE, 'Assign it in a statement of its own.', uses);
    const remove = ({ edits }: Writer): void => removeStatements([statement], file, edits);
    const { right: value } = assignment;
    const fn = closest(assignment, isFunction);
    const role = fn && runnerRoleOf(fn);
    if (this.keepers.has(file.textOf(value)) || role?.startsWith('after')) return edit(assignment, RULE, remove, { uses });
    if (!fn || role?.endsWith('describe')) {
      if (holdsTests(file.text)) findings.push({ node: assignment, code: LIMIT_FOR_FILE.code, message: LIMIT_FOR_FILE.meaning });
      return replacement(assignment, RULE, target.fileTimeLimit!(value), { uses });
    }
    const hook = role?.startsWith('before') && parentOf(statement) === fn.body ? statementOf(callTaking(fn)!) : undefined;
    if (!hook || !isKnownBefore(value, hook, file))
      return keep(assignment, RULE, `${TARGET} needs the limit when the test is defined. Pass it as the last argument of the test.`, uses);
    return edit(assignment, RULE, (writer) => this.moveOut(value, statement, hook, writer), { uses });
  }

  private readSite(use: Use): Site {
    const { file } = this.context;
    const keeper = keeperOf(use.node);
    const uses = [use];
    if (keeper && this.keepers.has(file.textOf(keeper))) {
      const owner = parentOf(use.node)!;
      const declarators = file.scopes.bindingOf(keeper as never)!.declarations.map((id) => parentOf(id)!);
      const dead = widen([...declarators, ...(owner.type === 'AssignmentExpression' ? [parentOf(owner)!] : [])]);
      return edit(use.node, RULE, ({ edits }) => prune(dead, file, edits), { uses });
    }
    const isSetHere = this.uses.some(({ node }) => assignmentTo(node) && !contains(assignmentTo(node)!, use.node));
    if (isSetHere) return keep(use.node, RULE, `${TARGET} does not tell a test its limit. Use a constant.`, uses);
    return replacement(use.node, RULE, raw(DEFAULT_LIMIT), { uses });
  }

  /** A hook of the file, or of its only suite, speaks for the whole file. Any other suite's tests get an argument. */
  private moveOut(value: Node, statement: Node, hook: Node, writer: Writer): void {
    const { file, edits, target, semicolon } = writer;
    const suite = closest(hook, isFunction);
    const suites = statementsOf(file.program).filter((each) => /^[xf]?(describe|it)\b/.test(file.textOf(each)));
    const isSole = !suite || (suites.length === 1 && parentOf(callTaking(suite) ?? suite) === suites[0]);
    const limit = raw(file.textOf(value));
    removeStatements([statement], file, edits);
    if (isSole) {
      const gap = semicolon + file.lines.newlineAt(hook.start!) + file.lines.breakAt(hook.start!);
      return edits.insert(hook.start!, writer.print(target.fileTimeLimit!(limit), hook).join('') + gap);
    }
    for (const call of unlimitedIn(suite, file).filter((each) => !this.limited.has(each))) {
      this.limited.add(call);
      edits.insert(call.arguments.at(-1)!.end!, `, ${file.textOf(value)}`);
    }
  }
}

export const timeLimitSites = (context: JasmineContext): Site[] =>
  new TimeLimit(context.usesOf('jasmine.DEFAULT_TIMEOUT_INTERVAL'), context).sites();
