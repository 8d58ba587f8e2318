// Turns a file's uses of Node's assert into sites and findings.
import type { Trace, Use } from '../../model/library/bindings';
import { kept, type Context, type LibraryResult, type RawFinding, type Site } from '../../model/site';
import { linkAfter } from '../../syntax/analysis/chains';
import { assignmentTo, callOf, contains, hasSpread, isMember, type Call } from '../../syntax/ast';
import { leftAsItIs } from '../shared/chains';
import { failureSite } from '../shared/failure';
import { deadAssertion } from '../shared/findings';
import { traceShared } from '../shared/trace';
import { findingOnCondition } from './findings';
import { narrowingOf } from './narrowing';
import type { MethodCall } from './rule';
import { IN_STRICT_MODE, RULE_OF, ruleId } from './rules';
import { isTestCode } from './test-code';

export { libraryExports } from './bindings';

const INDIRECT = 'node-assert/indirect';

/** Undefined for the module itself. */
const writtenMethodOf = ({ origin }: Use): string | undefined => origin.split('.')[1];

function methodOf(use: Use): string {
  const name = writtenMethodOf(use) ?? 'ok';
  return (use.origin.startsWith('strict') && IN_STRICT_MODE[name]) || name;
}

/** The methods that the project replaces with its own, as by `assert.equal = …`. */
function replacedMethods(trace: Trace, { packageInfo }: Context): Set<string | undefined> {
  const traces = [
    trace,
    ...packageInfo.shared.flatMap((shared) => traceShared(shared, trace.library, packageInfo) ?? []),
  ];
  const assigned = traces.flatMap(({ uses }) => uses.filter(({ node }) => assignmentTo(node)));
  return new Set(assigned.flatMap((use) => writtenMethodOf(use) ?? []));
}

function readCall(use: Use, call: Call, context: Context): Site | RawFinding {
  const method = methodOf(use);
  const rule = RULE_OF.get(method)!;
  const id = ruleId(rule);
  if (hasSpread(call.arguments))
    return kept(call, id, 'Its arguments are spread, so a message cannot be told from a value. Write them out.');
  if (call.arguments.length < rule.required) return kept(call, id, 'It lacks an argument. Write that out.');
  const finding = method === 'ok' ? findingOnCondition(call, context) : undefined;
  if (finding) return finding;

  const args = call.arguments as unknown as MethodCall['args'];
  const given: MethodCall = { call, args, not: !rule.names.includes(method), context };
  const reading = narrowingOf(method, given) ?? rule.read(given);
  if (typeof reading === 'string') return kept(call, id, reading);
  const { steps, operands, isAsync = false } = reading;
  const messages = args.filter((argument) => !operands.some((operand) => contains(argument, operand)));
  const meaning = { rule: id, steps, operands, messages };
  return (
    leftAsItIs(call, { ...meaning, isAsync }, INDIRECT, context.file) ?? {
      kind: 'assertion',
      node: call,
      ...meaning,
      steps: context.trimmed(steps),
      yieldsNothing: true,
      uses: [use],
    }
  );
}

/** Undefined for what is no assertion, such as `assert.AssertionError` or an export. */
function readMention(use: Use, context: Context): Site | RawFinding | undefined {
  const { node, isSetup } = use;
  const method = writtenMethodOf(use);
  if (!method) {
    const link = linkAfter(node);
    const reason = `\`${link?.name}\` is not one of Node's assertions. It works as it is.`;
    return link?.call && !isSetup ? kept(link.call, INDIRECT, reason) : undefined;
  }
  if (isSetup) return isMember(node) ? deadAssertion(node, `\`${method}\` is not called.`) : undefined;
  if (assignmentTo(node)) return undefined;
  const isJavaScript = context.file.language.name === 'javascript';
  const asFunction = method === 'fail' && isJavaScript ? failureSite(use, 'node-assert/fail', context) : undefined;
  return asFunction ?? kept(node, INDIRECT, 'It is passed on as a function. Call it in an arrow function.');
}

export function read(context: Context, trace: Trace): LibraryResult {
  // The code under test may rely on a global that the tests set.
  if (context.file.scopes.free('assert').length > 0 && !isTestCode(context)) context.need('global:assert');
  const uses = trace.uses.filter(({ origin }) => origin !== '');
  const replaced = uses.length > 0 ? replacedMethods(trace, context) : undefined;
  const found = uses.flatMap((use) => {
    const call = use.isSetup ? undefined : callOf(use.node);
    if (!call) return readMention(use, context) ?? [];
    if (!replaced?.has(writtenMethodOf(use))) return readCall(use, call, context);
    return kept(call, INDIRECT, 'The project replaces that method with its own. It works as it is.');
  });
  return {
    sites: found.filter((each) => 'kind' in each),
    findings: found.filter((each) => 'code' in each),
    trace,
    unusedSetup: () => uses.filter((use) => use.isSetup && !writtenMethodOf(use)),
  };
}
