// Turns the assertions on the test's object into sites. The runner has found them.
import { local } from '../../../code/code';
import { printAssertion } from '../../../code/print/layout';
import { TARGET } from '../../../code/target-api';
import type { LibraryReader } from '../../../model/library';
import type { LibraryExports } from '../../../model/library/bindings';
import { kept, type Context, type LibraryResult, type Site } from '../../../model/site';
import { bodyTestOf, type ObjectUse } from '../../../model/suites/object-tests';
import { mayRunOutsideTests } from '../../../syntax/analysis/swallowing';
import { callTaking, contains, hasSpread, isLiteral, isOneOf, parentOf, type Node } from '../../../syntax/ast';
import { softened } from '../soft';
import { withExcuse } from './excused';
import { leftoverSites } from './leftovers';
import { ruleIdOf, type ObjectCall, type ObjectRule } from './rule';

export interface ObjectLibrary {
  name: string;
  /** The version to assume where the project shows none. */
  latestMajor: number;
  rules: readonly ObjectRule[];
  /** Its assertions return undefined. */
  returnsNothing: boolean;
  /** For a use that no rule reads as it stands. */
  special?(use: ObjectUse, context: Context): Site | undefined;
}

type Shared = Pick<ObjectCall, 'major' | 'context' | 'isBody' | 'findings'> &
  Pick<ObjectLibrary, 'returnsNothing'> & {
    /** The arguments that the rewrites leave out. */
    dropped: Node[];
  };

/** `promise.catch(t.fail)` gets an arrow function. */
function callbackSite({ node }: ObjectUse, rule: ObjectRule, id: string, not: boolean, shared: Shared): Site {
  const { context, isBody } = shared;
  const parent = parentOf(node)!;
  const isValue = (parent.type === 'ObjectProperty' && !parent.shorthand) || parent.type === 'AssignmentExpression';
  if (!rule.asCallback || !(isValue || callTaking(node)))
    return kept(node, id, 'The method is passed on, and not called. Call it in an arrow function.');
  const value = local(rule.names[0] === 'ok' || rule.names[0] === 'truthy' ? 'value' : 'error');
  const assertion = rule.asCallback(value, not);
  const isSoft = context.target.hasSoftAssertions && !mayRunOutsideTests(node, context.file, isBody);
  return {
    kind: 'edit',
    node,
    rule: id,
    apply(writer) {
      const pieces = printAssertion(assertion, node, writer, { isSoft });
      const type = writer.file.isTypeScript ? ': any' : '';
      const parameter = rule.required > 0 || rule.names[0] === 'fail' ? writer.print(value, node).join('') + type : '';
      writer.edits.replace(node, `(${parameter}) => `, ...pieces);
    },
  };
}

function callSites(use: ObjectUse, rule: ObjectRule, id: string, not: boolean, shared: Shared): Site | Site[] {
  const call = use.call!;
  const args = call.arguments as unknown as ObjectCall['args'];
  if (hasSpread(args) || args.length < rule.required)
    return kept(call, id, 'Its arguments are spread or missing. Write them out.');
  const reading = rule.read({ ...shared, call, args, not });
  if (typeof reading === 'string') return kept(call, id, reading);
  if ('kind' in reading) return { ...reading, rule: id };
  const { steps, operands, message = args.at(rule.required) } = reading;
  const extras: Node[] = message ? args.slice(args.indexOf(message) + 1).filter((each) => !isLiteral(each)) : [];
  // What a test, a macro or a callback returns is not looked at.
  const yieldsNothing =
    shared.returnsNothing ||
    isOneOf(parentOf(call), 'ExpressionStatement', 'ReturnStatement', 'ArrowFunctionExpression');
  const messages = message ? [message] : [];
  const site = softened(
    { kind: 'assertion', node: call, rule: id, steps, operands, messages, yieldsNothing },
    shared.context,
    shared.isBody,
  );
  const isMessagePrinted = shared.context.options.messages === 'keep';
  shared.dropped.push(
    ...args.filter(
      (each) =>
        !operands.some((operand) => contains(each, operand)) &&
        !extras.includes(each) &&
        !(each === message && isMessagePrinted),
    ),
  );
  return withExcuse(site, call, extras, shared.context);
}

function read(library: ObjectLibrary, context: Context): LibraryResult {
  const { name, rules, latestMajor, returnsNothing } = library;
  const { objectTests, packageInfo } = context;
  if (!objectTests) return { sites: [], findings: [] };
  const major = packageInfo.versionOf(name)?.[0] ?? latestMajor;
  const shared: Shared = { major, context, isBody: bodyTestOf(objectTests), findings: [], returnsNothing, dropped: [] };
  const siteOf = (use: ObjectUse): Site | Site[] => {
    const rule = rules.find(({ names, negated }) => names.includes(use.name) || negated?.includes(use.name));
    if (!rule)
      return kept(use.call ?? use.node, `${name}/other`, `${TARGET} has nothing like \`${use.name}\`. Do without it.`);
    return (use.call ? callSites : callbackSite)(
      use,
      rule,
      ruleIdOf(name, rule),
      !rule.names.includes(use.name),
      shared,
    );
  };
  const uses = objectTests.receivers.flatMap((receiver) => receiver.uses).filter(({ operation }) => !operation);
  // An inner site is written before the one around it.
  const inOrder = uses.sort((a, b) => (a.call ?? a.node).end! - (b.call ?? b.node).end!);
  const sites = inOrder.flatMap((use) => library.special?.(use, context) ?? siteOf(use));
  sites.push(...leftoverSites(shared.dropped, `${name}/leftover`, context));
  return { sites, findings: shared.findings };
}

/** Such a library is not imported: its runner hands it to each test. */
const withoutExports = (name: string): LibraryExports => ({
  moduleOrigin: () => undefined,
  memberOrigin: () => undefined,
  mention: /(?!)/,
  usualNames: [],
  claim: () => undefined,
  keptName: name,
  expectModule: () => ({ specifier: name }),
});

export const readerOf = (library: ObjectLibrary): LibraryReader => ({
  libraryExports: withoutExports(library.name),
  read: (context) => read(library, context),
});
