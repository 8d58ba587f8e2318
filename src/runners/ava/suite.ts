// Reads a file's tests and hooks as AVA would run them.
import { posix } from 'node:path';
import { js, list, quoted, raw, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { PackageInfo } from '../../model/package-info';
import type { SuiteReader } from '../../model/suites';
import type { Operation, TestParts } from '../../model/suites/object-tests';
import { words } from '../../syntax/analysis/chains';
import { hasEffects } from '../../syntax/analysis/effects';
import { assignmentTo, isFunction, isOneOf, keyName, type Call, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';
import { readObjectTests } from '../shared/object-tests';
import type { Grammar, ValueFinder } from '../shared/object-tests/grammar';
import { CONFIG_FILES } from './config/names';

const OPERATIONS = new Map<string, Operation>([
  ['plan', 'plan'],
  ['end', 'end'],
  ['teardown', 'teardown'],
  ['log', 'log'],
  ['title', 'title'],
  ['timeout', 'time-limit'],
  ['context', 'context'],
]);

const HOOKS = new Map<string, TestParts['role']>([
  ['before', 'beforeAll'],
  ['after', 'afterAll'],
  ['beforeEach', 'beforeEach'],
  ['afterEach', 'afterEach'],
]);

const TYPES = 'TestFn TestInterface ExecutionContext CbExecutionContext TestContext ContextualTestContext';

/** Whether a macro makes its test's title. */
function hasTitle({ node, file }: { node: Node; file: SourceFile }): boolean {
  if (node.type === 'ObjectExpression') return node.properties.some((each) => keyName(each) === 'title');
  return file.members('title').some((member) => assignmentTo(member) && file.valueOf(member.object) === node);
}

function titleByMacro(macro: Node, given: Node | undefined, args: readonly Node[], file: SourceFile): Code | string {
  if (!isOneOf(macro, 'Identifier', 'MemberExpression') || args.some((each) => hasEffects(each, file)))
    return 'Its title and its function both take its arguments. Put the macro and each computed argument in a variable.';
  return js`${macro}.title(${list([given ?? raw('undefined'), ...args])})`;
}

function partsOf(call: Call, chain: readonly string[], file: SourceFile, valueOf: ValueFinder): TestParts | string {
  const all: Node[] = call.arguments;
  const role = chain.map((word) => HOOKS.get(word)).find(Boolean) ?? 'test';
  const endsBy = chain.includes('cb') ? 'call' : 'result';
  if (all.length === 0 || all[0]!.type === 'SpreadElement') return 'Its arguments are computed. Write them out.';
  if (chain.includes('todo')) return { role, title: all[0], body: undefined, args: [], endsBy };
  const isBody =
    all.length === 1 || isFunction(valueOf(all[0]!)?.node) || valueOf(all[0]!)?.node.type === 'ObjectExpression';
  const [given, body, ...args] = (isBody ? [undefined, ...all] : all) as [Node | undefined, Node, ...Node[]];
  if (role !== 'test' && given && hasEffects(given, file))
    return 'Its title is computed, and a hook has none. Leave it out.';
  const macro = valueOf(body);
  const named =
    macro && 'id' in macro.node && macro.node.id?.type === 'Identifier' ? macro.node.id.name : '[anonymous]';
  const title =
    role !== 'test'
      ? undefined
      : macro && hasTitle(macro)
        ? titleByMacro(body, given, args, file)
        : (given ?? quoted(named));
  if (typeof title === 'string') return title;
  const method = macro?.node.type === 'ObjectExpression' ? 'exec' : undefined;
  return { role, title, body, method, args, endsBy, runsFirst: chain.includes('serial') };
}

/** Configs are only searched here. The set-up reads them in full. */
function isSet(pattern: RegExp, { folder, read }: PackageInfo): boolean {
  const textOf = (name: string): string => read?.(posix.join(folder ?? '.', name)) ?? '';
  return ['package.json', ...CONFIG_FILES].some((name) => pattern.test(textOf(name)));
}

const grammarOf = perObject((packageInfo: PackageInfo): Grammar => ({
  semantics: {
    title: 'AVA',
    planWaits: false,
    requiresAssertions: !isSet(/failWithoutAssertions['"]?\s*:\s*false/, packageInfo),
    reversesTeardowns: true,
    runsTogether: !isSet(/\bserial['"]?\s*:\s*true|\bava\b.* (--serial|-s)\b/, packageInfo),
  },
  packageName: 'ava',
  wrapperPackages: /^(ava\/|@ava\/|ava-|(@[\w-]+\/)?[\w-]+-ava$|@fast-check\/ava)/,
  words: words(`serial cb failing only skip todo always macro ${[...HOOKS.keys()].join(' ')} ${TYPES}`),
  operations: OPERATIONS,
  tellingMembers: /^(truthy|falsy|deepEqual|throwsAsync|notThrows|notThrowsAsync)$/,
  commonMembers:
    /^(is|not|true|false|assert|like|notDeepEqual|regex|notRegex|throws|snapshot|pass|fail|plan|end|context|teardown|log|title)$/,
  wrapperWord: 'macro',
  bodyMethod: 'exec',
  nameOf(chain) {
    const mode = (['todo', 'skip', 'only'] as const).find((word) => chain.includes(word)) ?? 'plain';
    if (mode !== 'plain' && chain.some((word) => HOOKS.has(word))) return `${TARGET} cannot skip a hook. Remove it.`;
    return { mode, isFailing: chain.includes('failing') };
  },
  partsOf,
}));

export const suiteReader: SuiteReader = {
  readObjectTests: (context) => readObjectTests(context, grammarOf(context.packageInfo)),
};
