// Rewrites `jasmine.DEFAULT_TIMEOUT_INTERVAL`, which the target must know before its tests run.
import { raw } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { holdsTests } from '../../../model/holds-tests';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { statementOf, statementsOf } from '../../../model/suites/functions';
import { evaluationOf } from '../../../syntax/analysis/effects';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { someBelow } from '../../../syntax/analysis/walk';
import {
  assignmentTo,
  callOf,
  callTaking,
  closest,
  contains,
  isFunction,
  isOneOf,
  parentOf,
} from '../../../syntax/ast';
import type { Call, Node } from '../../../syntax/ast';
import { removeStatements } from '../../../syntax/edit/prune';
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

/** It has the same value before the hook that it stands in is defined. */
function isKnownBefore(value: Node, hook: Node, file: SourceFile): boolean {
  const isLate = (node: Node): boolean =>
    node.type === 'Identifier' && !!file.scopes.bindingOf(node)?.declarations.some(({ start }) => start! > hook.start!);
  const { hasEffects, readsState } = evaluationOf(value, file);
  const isOfEnvironment = /^(Number\(|parseInt\(|\+)?process\.env\b/.test(file.textOf(value));
  return (
    (isOfEnvironment || (!hasEffects && (!readsState || value.type === 'MemberExpression'))) &&
    !someBelow(value, isLate)
  );
}

/** The tests and hooks in a suite that have no limit of their own. */
function unlimitedIn(suite: Node, file: SourceFile): Call[] {
  const callsOf = (names: string[], count: number): Call[] =>
    names
      .flatMap((name) => file.scopes.free(name).flatMap((id) => callOf(id) ?? []))
      .filter((call) => contains(suite, call) && call.arguments.length === count);
  return [...callsOf(['it', 'fit'], 2), ...callsOf(['beforeEach', 'afterEach', 'beforeAll', 'afterAll'], 1)];
}

/** The statement, or its hook if that does nothing but see to the limit. */
function withEmptiedHook(statement: Node, file: SourceFile): Node {
  const fn = closest(statement, isFunction);
  const hook = fn && /^(before|after)/.test(runnerRoleOf(fn) ?? '') ? statementOf(callTaking(fn)!) : undefined;
  const isOfLimit = (each: Node): boolean =>
    each === statement || /^\w+ = jasmine\.DEFAULT_TIMEOUT_INTERVAL;?$/.test(file.textOf(each));
  return hook && statementsOf(fn!).every(isOfLimit) ? hook : statement;
}

class TimeLimit {
  private readonly limited = new Set<Call>();

  constructor(
    private readonly uses: readonly Use[],
    private readonly context: JasmineContext,
  ) {}

  /** Inner suites come first, as their limit wins. */
  sites(): Site[] {
    const sizeOf = ({ node }: Use): number => {
      const suite = closest(node, (fn) => /describe$/.test(runnerRoleOf(fn) ?? '')) ?? this.context.file.program;
      return suite.end! - suite.start!;
    };
    const isPutBack = ({ node }: Use): boolean => this.uses.some((other) => assignmentTo(other.node)?.right === node);
    return this.uses
      .filter((use) => !isPutBack(use))
      .toSorted((a, b) => sizeOf(a) - sizeOf(b))
      .map((use) => this.siteOf(use));
  }

  private siteOf(use: Use): Site {
    const { file, target, findings } = this.context;
    const assignment = assignmentTo(use.node);
    const uses = [use];
    if (!assignment) return this.readSite(use);
    const statement = statementOf(assignment);
    if (!statement || assignment.operator !== '=')
      return keep(assignment, RULE, 'Assign it in a statement of its own.', uses);
    const remove = ({ edits }: Writer): void => removeStatements([withEmptiedHook(statement, file)], file, edits);
    const { right: value } = assignment;
    const fn = closest(assignment, isFunction);
    const role = fn && runnerRoleOf(fn);
    const saved = this.uses.filter(({ node }) => node === value);
    if (saved.length > 0 || role?.startsWith('after')) return edit(assignment, RULE, remove, { uses: [use, ...saved] });
    if (!fn || role?.endsWith('describe')) {
      if (holdsTests(file.text))
        findings.push({ node: assignment, code: LIMIT_FOR_FILE.code, message: LIMIT_FOR_FILE.meaning });
      return replacement(assignment, RULE, target.fileTimeLimit!(value), { uses });
    }
    const hook =
      role?.startsWith('before') && parentOf(statement) === fn.body ? statementOf(callTaking(fn)!) : undefined;
    if (!hook || !isKnownBefore(value, hook, file))
      return keep(
        assignment,
        RULE,
        `${TARGET} needs the limit when the test is defined. Pass it as the last argument of the test.`,
        uses,
      );
    return edit(assignment, RULE, (writer) => this.moveOut(value, statement, hook, writer), { uses });
  }

  private readSite(use: Use): Site {
    const { node } = use;
    const parent = parentOf(node)!;
    // It is only saved, to be put back.
    const isSaved = isOneOf(parent, 'VariableDeclarator', 'AssignmentExpression');
    const isSetHere = this.uses.some(
      (other) =>
        assignmentTo(other.node) && other.node.end! < node.start! && !contains(assignmentTo(other.node)!, node),
    );
    if (isSetHere && !isSaved)
      return keep(node, RULE, `${TARGET} does not tell a test its limit. Use a constant.`, [use]);
    return replacement(node, RULE, raw(DEFAULT_LIMIT), { uses: [use] });
  }

  /** A hook of the file, or of its only suite, speaks for the whole file. Any other suite's tests get an argument. */
  private moveOut(value: Node, statement: Node, hook: Node, writer: Writer): void {
    const { file, edits, target, semicolon } = writer;
    const suite = closest(hook, isFunction);
    const suites = statementsOf(file.program).filter((each) => /^[xf]?(describe|it)\b/.test(file.textOf(each)));
    const isSole = !suite || (suites.length === 1 && parentOf(callTaking(suite) ?? suite) === suites[0]);
    const limit = raw(file.textOf(value));
    const gone = withEmptiedHook(statement, file);
    if (isSole && gone === hook)
      return edits.replace(hook, ...writer.print(target.fileTimeLimit!(limit), hook), semicolon);
    removeStatements([gone], file, edits);
    if (isSole) {
      const gap = semicolon + file.lines.newlineAt(hook.start!) + file.lines.breakAt(hook.start!);
      return edits.insert(hook.start!, writer.print(target.fileTimeLimit!(limit), hook).join('') + gap);
    }
    for (const call of unlimitedIn(suite, file).filter((each) => !this.limited.has(each) && !contains(gone, each))) {
      this.limited.add(call);
      edits.insert(call.arguments.at(-1)!.end!, `, ${file.textOf(value)}`);
    }
  }
}

export const timeLimitSites = (context: JasmineContext): Site[] =>
  new TimeLimit(context.usesOf('jasmine.DEFAULT_TIMEOUT_INTERVAL'), context).sites();
