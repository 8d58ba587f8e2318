// Reads the tests of a file, for a runner that hands each of them an object.
import { TARGET } from '../../../code/target-api';
import type { Trace, Use } from '../../../model/library/bindings';
import type { Context } from '../../../model/site';
import { obstacle } from '../../../model/suites/object-tests';
import type { Obstacle, DefiningName, ObjectTest, ObjectTests, ObjectUse } from '../../../model/suites/object-tests';
import { loadsOf } from '../../../syntax/analysis/modules';
import { callOf, closest, contains, isOneOf, uncast, type Call, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { CalleeFinder } from './callees';
import { ObjectFlow } from './flow';
import type { Grammar, ValueFinder } from './grammar';
import { callsOf, choiceAround, traceImports, wordsOf } from './names';

const UNKNOWN_BODY =
  "Its function cannot be found among the project's test files, so it may use the test's object. Write it in place.";
const STRAY = "This function is given a test's object elsewhere, and here it may be given something else.";
const STRANDED =
  'It ends the test or reads its context, and a helper in another file stands between it and the test. Do that in the test.';
const TYPED = "A function's type names the type of the test's object. Take that parameter out of the type.";

class TestReader {
  readonly tests: ObjectTest[] = [];
  readonly wrappers: ObjectTests['wrappers'] = [];
  readonly flow: ObjectFlow;
  readonly obstacles: Obstacle[] = [];
  private readonly valueOf: ValueFinder;

  constructor(
    private readonly context: Context,
    private readonly grammar: Grammar,
  ) {
    const { file, packageInfo } = context;
    this.flow = new ObjectFlow(file, packageInfo, grammar);
    const finder = new CalleeFinder(file, packageInfo, grammar);
    const valueOf: ValueFinder = (node) => finder.valuesOf(node, file, 0)?.[0];
    this.valueOf = valueOf;
  }

  /** False if it defines nothing. */
  readUse(use: Use, { uses }: Trace): boolean {
    const { file } = this.context;
    const words = wordsOf(use);
    const call = callOf(use.node);
    if (call && words.length === 1 && words[0] === this.grammar.wrapperWord) {
      if (call.typeParameters)
        this.obstacles.push(
          obstacle(use.node, 'macro', 'Its type arguments would be lost. Give the parameters their types.'),
        );
      this.wrappers.push({ call, use });
      return true;
    }
    const choice = choiceAround(use.node);
    const branches = choice ? [choice.consequent, choice.alternate].map(uncast) : [use.node];
    const picked = branches.flatMap((branch) => uses.find(({ node }) => node === branch) ?? []);
    const calls = picked.length === branches.length ? callsOf(choice ?? use.node, file) : undefined;
    if (!calls) return false;
    if (use !== picked[0]) return true;
    const names = picked.flatMap((each) => this.nameOf(each.node, wordsOf(each), each) ?? []);
    if (names.length === picked.length) for (const each of calls) this.define(each, words, names);
    return true;
  }

  /** Subtests and the callbacks of helpers, each of which may lead to more. */
  readRest(): void {
    const seen = new Set<ObjectUse>();
    for (;;) {
      const uses = this.flow.receivers.flatMap((receiver) => receiver.uses);
      const fresh = uses.filter((use) => use.operation === 'subtest' && use.call && !seen.has(use));
      if (fresh.length === 0 && !this.flow.connectCallbacks()) return;
      for (const use of fresh) {
        seen.add(use);
        this.define(use.call!, [], [{ node: use.node, mode: 'plain' }]);
      }
    }
  }

  private nameOf(node: Node, words: string[], use: Use): DefiningName | undefined {
    const name = this.grammar.nameOf(words);
    if (typeof name !== 'string') return { ...name, node, use };
    this.obstacles.push(obstacle(node, 'test', name));
    return undefined;
  }

  private define(call: Call, words: string[], names: DefiningName[]): void {
    const { file } = this.context;
    const parts = this.grammar.partsOf(call, words, file, this.valueOf);
    if (typeof parts === 'string') return void this.obstacles.push(obstacle(call.callee, 'test', parts));
    const receivers = parts.body ? this.flow.receiversBehind(parts.body, file, 0, false) : [];
    for (const receiver of receivers ?? [])
      this.flow.callbacks.invocations.push({ receiver, args: [undefined, ...parts.args], file, isByRunner: true });
    if (receivers) this.tests.push({ ...parts, call, names, receivers });
    else this.obstacles.push(obstacle(parts.body!, 'test', UNKNOWN_BODY));
  }
}

/** `Context` in `anyTest as TestFn<Context>`. */
function typeArgumentIn(uses: readonly Use[]): Node | undefined {
  const references = uses.map(({ node }) => closest(node, (around) => around.type === 'TSTypeReference'));
  const [list] = references.flatMap((each) => (each?.type === 'TSTypeReference' && each.typeParameters) || []);
  return list?.params[0];
}

/** The imported types that are also mentioned where names are not indexed: among the parameters of a function's type. */
function unseenTypeMentions(file: SourceFile, { bindings }: Trace): Node[] {
  if (!file.isTypeScript) return [];
  return bindings.flatMap(({ binding }) => {
    const name = binding?.name.replaceAll('$', '\\$');
    const annotations = name ? [...file.text.matchAll(RegExp(String.raw`[(,]\s*\w+\??:\s*(?=${name}\b)`, 'g'))] : [];
    const isUnseen = ({ index, 0: text }: RegExpExecArray): boolean =>
      !binding!.references.some(({ start }) => start === index + text.length);
    return annotations.some(isUnseen) ? binding!.declarations[0]! : [];
  });
}

export function readObjectTests(context: Context, grammar: Grammar): ObjectTests {
  const { file } = context;
  const { title } = grammar.semantics;
  const trace = traceImports(file, grammar);
  const reader = new TestReader(context, grammar);
  const { flow, tests, wrappers, obstacles } = reader;
  const others = trace.uses.filter((use) => !use.isSetup && !reader.readUse(use, trace));
  for (const { fn, index } of flow.shapes.exportedBy(file)) flow.receive({ node: fn, file }, index, true);
  for (const { call } of wrappers) flow.receiversBehind(call, file, 0, false);
  reader.readRest();

  const going = [
    ...flow.receivers.flatMap(({ param }) => param ?? []),
    ...trace.bindings.flatMap(({ removable }) => removable),
  ];
  const isType = ({ node }: Use): boolean => !!closest(node, (around) => isOneOf(around, 'TSTypeReference'));
  const types = others.filter((use) => isType(use) && going.some((node) => contains(node, use.node)));
  for (const { node } of others.filter((use) => !types.includes(use)))
    obstacles.push(obstacle(node, 'test', `${TARGET} has nothing like this use of ${title}'s API. Do without it.`));
  for (const { literal, specifier } of loadsOf(file).filter((load) => grammar.wrapperPackages.test(load.specifier)))
    obstacles.push(obstacle(literal, 'test', `\`${specifier}\` works only with ${title}. Do without it.`));
  if (file.language.name !== 'javascript' && trace.uses.length + flow.receivers.length > 0)
    obstacles.push(
      obstacle(file.program.body[0]!, 'test', `Tests of ${title} move only in JavaScript and TypeScript.`),
    );
  for (const { fn, param } of flow.callbacks.stranded(file))
    obstacles.push(obstacle(param ?? fn, 'test-object', STRANDED));
  for (const node of unseenTypeMentions(file, trace)) obstacles.push(obstacle(node, 'test', TYPED));
  obstacles.push(...flow.obstacles, ...flow.finder.strayMentions.map((node) => obstacle(node, 'test-object', STRAY)));
  return {
    runner: grammar.semantics,
    trace,
    spareUses: [...types, ...trace.uses.filter(({ isSetup }) => isSetup)],
    tests: tests.sort((a, b) => a.call.start! - b.call.start!),
    receivers: flow.receivers,
    wrappers,
    contextType: typeArgumentIn(types),
    obstacles,
  };
}
