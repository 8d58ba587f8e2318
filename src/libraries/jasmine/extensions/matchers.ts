// Rewrites `jasmine.addMatchers`. A plain matcher becomes the target's kind; any other is adapted where it is added.
import { EXPECT, js } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { statementOf, statementsOf } from '../../../model/suites/functions';
import { resultsOf } from '../../../syntax/analysis/functions';
import { someBelow } from '../../../syntax/analysis/walk';
import {
  isFunction,
  isOneOf,
  keyName,
  parentOf,
  uncast,
  type Call,
  type FunctionNode,
  type Node,
} from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import type { SourceFile } from '../../../syntax/source-file';
import { entriesOf } from '../../shared/rules/literals';
import { sitesOf, type JasmineContext } from '../sites';
import { adapt } from './adapter';

const { edit, keep } = sitesOf('assertion');

/** A matcher whose factory does nothing but give a `compare`, each of whose results is written out. */
interface PlainMatcher {
  property: Node;
  name: string;
  compare: FunctionNode;
  results: { node: Node; pass: Node; message: Node | undefined }[];
}

function functionOf(property: Node | undefined): FunctionNode | undefined {
  const value = property?.type === 'ObjectProperty' ? uncast(property.value) : property;
  return isFunction(value) ? value : undefined;
}

function resultOf(result: Node, context: JasmineContext): PlainMatcher['results'][number] | undefined {
  const node = uncast(result);
  const { pass, message, ...others } = Object.fromEntries(entriesOf(node) ?? []);
  const isKnown = !message || isFunction(message) || context.syntax.kindsOf(message) === Kind.string;
  return pass && isKnown && Object.keys(others).length === 0 ? { node, pass, message } : undefined;
}

function plainMatcherOf(property: Node, context: JasmineContext): PlainMatcher | undefined {
  const { file } = context;
  const [name, factory] = [keyName(property), functionOf(property)];
  if (!name || !factory || statementsOf(factory).length > 1) return undefined;
  const made = resultsOf(factory, file).map(uncast)[0];
  const [member, ...others] = made?.type === 'ObjectExpression' ? made.properties : [];
  const compare = member && keyName(member) === 'compare' && others.length === 0 ? functionOf(member) : undefined;
  if (!compare || file.commentsIn({ start: property.start!, end: compare.start! }).length > 0) return undefined;
  const isUnused = (param: Node): boolean =>
    param.type === 'Identifier' && file.scopes.bindingOf(param)!.references.length === 0;
  if (!factory.params.every(isUnused) || someBelow(compare, (node) => node.type === 'ThisExpression')) return undefined;
  const results = resultsOf(compare, file).map((result) => resultOf(result, context));
  const arePlain = results.length > 0 && results.every((result) => result !== undefined);
  return arePlain && !compare.returnType ? { property, name, compare, results } : undefined;
}

function rewrite({ property, name, compare, results }: PlainMatcher, { syntax }: JasmineContext, writer: Writer): void {
  const { edits, file } = writer;
  /** The key that a shorthand property needs once its value is wrapped. */
  const keyFor = (value: Node, key: string): string => (parentOf(value)!.start === value.start ? `${key}: ` : '');
  for (const { pass, message } of results) {
    if (!isWithin(syntax.kindsOf(pass), Kind.boolean)) edits.wrap(pass, `${keyFor(pass, 'pass')}Boolean(`, ')');
    if (message && !isFunction(message)) edits.wrap(message, `${keyFor(message, 'message')}() => `, '');
    if (message) continue;
    const text = writer.quote(`${name} does not hold as expected`);
    const entry = parentOf(pass)!;
    const gap = file.lines.startsLine(entry.start!) ? file.lines.breakAt(entry.start!) : ' ';
    edits.wrap(entry, '', `,${gap}message: () => ${text}`);
  }
  shiftLines(compare, file.lines.indentAt(compare.start!), file.lines.indentAt(property.start!), writer);
  const key = file.textOf((property as Node & { key: Node }).key);
  if (compare.type !== 'ObjectMethod') return edits.replace(property, `${key}: `, compare);
  edits.replace(compare.key, key);
  edits.replace(property, compare);
}

/** The matchers are written out, and none is seen to use the tools that Jasmine hands to its factory. */
function comparesByItself(matchers: Node, file: SourceFile): boolean {
  const value = file.valueOf(matchers);
  return (
    isOneOf(value, 'ObjectExpression') &&
    !/\b(equals|contains)\b/.test(file.textOf(value)) &&
    value.properties.every(functionOf)
  );
}

export function addMatchersSite(use: Use, call: Call, context: JasmineContext): Site {
  const { file } = context;
  const [matchers] = call.arguments;
  const statement = statementOf(call);
  if (!matchers || !statement || isCoffee(file))
    return keep(call, 'addMatchers', 'Its matchers cannot be adapted here. Write them for expect.extend.', [use]);
  const isAsync = use.origin.includes('Async');
  const properties = matchers.type === 'ObjectExpression' && !isAsync ? matchers.properties : [];
  const plain = properties.map((property) => plainMatcherOf(property, context));
  if (plain.length > 0 && plain.every((each) => each !== undefined)) {
    const apply = (writer: Writer): void => {
      writer.replace(use.node, js`${EXPECT}.extend`);
      for (const matcher of plain) rewrite(matcher, context, writer);
    };
    return edit(call, 'addMatchers', apply, { uses: [use] });
  }
  const edges = comparesByItself(matchers, file) ? [] : (['prototype'] as const);
  return edit(call, 'addMatchers', (writer) => adapt(statement, matchers, isAsync, writer), { uses: [use], edges });
}

/** A tester stays for the rest of the file, where Jasmine dropped it after its test or suite. */
export function equalityTesterSite(use: Use, call: Call): Site {
  const [tester] = call.arguments;
  if (!tester) return keep(call, 'addCustomEqualityTester', 'It has no tester. Remove it.', [use]);
  const apply = (writer: Writer): void => {
    writer.replace(use.node, js`${EXPECT}.addEqualityTesters`);
    writer.edits.wrap(tester, '[', ']');
  };
  return edit(call, 'addCustomEqualityTester', apply, { uses: [use], edges: ['special-equality'] });
}
