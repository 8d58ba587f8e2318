// Reads a file's tests as tape would run them.
import { memberNamed, quoted, raw, sourceOf, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { SuiteReader } from '../../model/suites';
import type { Operation, TestParts } from '../../model/suites/object-tests';
import { words } from '../../syntax/analysis/chains';
import { hasEffects } from '../../syntax/analysis/effects';
import { hasSpread, isFunction, isPlainLiteral, keyName, type Call, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { readObjectTests } from '../shared/object-tests';
import type { Grammar } from '../shared/object-tests/grammar';

const OPERATIONS = new Map<string, Operation>([
  ['plan', 'plan'],
  ['end', 'end'],
  ['test', 'subtest'],
  ['teardown', 'teardown'],
  ['comment', 'log'],
  ['name', 'title'],
  ['timeoutAfter', 'time-limit'],
]);

type Options = Pick<TestParts, 'mode' | 'skipsIf' | 'timeLimit'>;

/** Undefined for a value that is computed. */
function truthOf(code: Code): boolean | undefined {
  const node = sourceOf(code);
  return isPlainLiteral(node) ? 'value' in node && Boolean(node.value) : undefined;
}

function optionsIn(given: Node, file: SourceFile): Options | string {
  const object = file.valueOf(given);
  if (object.type === 'NullLiteral') return {};
  if (object.type !== 'ObjectExpression' || object.properties.some((each) => keyName(each) === undefined))
    return 'Its options are computed. Write them in place.';
  const optionNamed = (name: string): Code | undefined => {
    const property = object.properties.findLast((each) => keyName(each) === name);
    if (property?.type !== 'ObjectProperty') return undefined;
    return object === given ? property.value : memberNamed(given, name);
  };
  const [skip = raw('false'), todo, timeLimit] = ['skip', 'todo', 'timeout'].map(optionNamed);
  if (todo && truthOf(todo) !== true) return 'Its option `todo` is computed. Use `skip`.';
  // A failure of such a test did not count.
  if (todo || truthOf(skip)) return { mode: 'skip', timeLimit };
  return { skipsIf: optionNamed('skip') && truthOf(skip) === undefined ? skip : undefined, timeLimit };
}

/** tape tells its three arguments apart by their types. */
function argumentsOf({ arguments: args }: Call, file: SourceFile): Partial<Record<'title' | 'options' | 'body', Node>> {
  const [first, second, third] = args;
  const isObject = (node: Node | undefined): boolean => !!node && file.valueOf(node).type === 'ObjectExpression';
  if (third) return { title: first, options: second, body: third };
  if (isObject(first)) return { options: first, body: second };
  if (isObject(second)) return { title: first, options: second };
  return first && !second && isFunction(file.valueOf(first)) ? { body: first } : { title: first, body: second };
}

function partsOf(call: Call, chain: readonly string[], file: SourceFile, major: number): TestParts | string {
  if (hasSpread(call.arguments) || call.arguments.length > 3) return 'Its arguments are computed. Write them out.';
  const { title, options, body } = argumentsOf(call, file);
  if (chain.includes('onFinish'))
    return { role: 'afterAll', title: undefined, body: call.arguments[0], args: [], endsBy: 'result' };
  const settings = options ? optionsIn(options, file) : {};
  if (typeof settings === 'string') return settings;
  const endsBy = major < 5 ? 'call' : 'either';
  const parts: TestParts = { role: 'test', title: title ?? quoted('(anonymous)'), body, args: [], endsBy, ...settings };
  if (body) return parts;
  const passes = major < 5 || settings.mode === 'skip' || chain.includes('skip');
  if (passes && !(options && hasEffects(options, file))) return { ...parts, mode: 'todo', skipsIf: undefined };
  return 'It has no function, which fails in tape 5. Give it one, or skip it.';
}

const grammarFor = (major: number): Grammar => ({
  semantics: {
    title: 'tape',
    planWaits: true,
    requiresAssertions: false,
    reversesTeardowns: false,
    runsTogether: false,
  },
  packageName: 'tape',
  wrapperPackages: /^(tape\/|tape-(?!run)|(@[\w-]+\/)?[\w-]+-tape$)/,
  words: words('only skip onFinish Test TestCase'),
  operations: OPERATIONS,
  tellingMembers: /^(equal|deepEqual|notOk|doesNotThrow|plan)$/,
  commonMembers:
    /^(ok|true|false|is|not\w*|\w*[eE]quals?|same|error|ifError|throws|match|fail|pass|end|test|teardown|comment)$/,
  nameOf(chain) {
    const [word = 'plain', ...more] = chain;
    if (more.length > 0 || /^Test/.test(word)) return `${TARGET} has nothing like this use of tape's API.`;
    return { mode: word === 'only' || word === 'skip' ? word : 'plain' };
  },
  partsOf: (call, chain, file) => partsOf(call, chain, file, major),
});

export const suiteReader: SuiteReader = {
  readObjectTests: (context) => readObjectTests(context, grammarFor(context.packageInfo.versionOf('tape')?.[0] ?? 5)),
};
