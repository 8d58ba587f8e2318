// Rewrites `jasmine.createSpyObj` as an object of mocks.
import { js, keyNamed, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Site } from '../../../model/site';
import { onlyFormats } from '../../../syntax/analysis/effects';
import { isOneOf, parentOf, stringValue, uncast, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { entriesOf, itemsOf } from '../../shared/rules/literals';
import { mockMaker } from '../../shared/spies/typing';
import { lambda, sitesOf, type JasmineContext } from '../sites';
import type { Maker, Spies } from './find';

const { edit, keep } = sitesOf('mock');

const LONGEST_LINE = 100;

/** A key and its value, or the list of entries of a spread. */
type Member = (writer: Writer) => Code[];

const named = (name: string, value: Code): Code => js`${keyNamed(name)}: ${value}`;

/** The members for a list of names or an object of values. Undefined if the code does not show which it is. */
function membersOf(
  given: Node,
  valueFor: (value: Code | undefined, writer: Writer) => Code,
  { file, syntax }: JasmineContext,
): Member | undefined {
  const names = itemsOf(given)?.map(stringValue);
  if (names?.every((name) => name !== undefined))
    return (writer) => names.map((name) => named(name, valueFor(undefined, writer)));
  const entries = entriesOf(given);
  if (entries) return (writer) => entries.map(([name, value]) => named(name, valueFor(value, writer)));

  const kinds = syntax.kindsOf(given) & ~Kind.undefined;
  const pairs = (list: Code, pair: (item: Code, writer: Writer) => Code): Member => {
    return (writer) => [js`...Object.fromEntries(${list}.map(${lambda('entry', (item) => pair(item, writer), file)}))`];
  };
  if (isWithin(kinds, Kind.plain))
    return pairs(
      js`Object.entries(${given})`,
      (entry, writer) => js`[${entry}[0], ${valueFor(js`${entry}[1]`, writer)}]`,
    );
  const isList = isWithin(kinds, Kind.array) || /(names|methods|keys)$/i.test(file.textOf(given));
  return isList ? pairs(given, (name, writer) => js`[${name}, ${valueFor(undefined, writer)}]`) : undefined;
}

function mockFor(value: Code | undefined, writer: Writer): Code {
  const mock = js`${mockMaker(false, writer)}()`;
  return value ? js`${mock}.mockReturnValue(${value})` : mock;
}

/** As an object literal: on one line if it was on one and fits there, and otherwise with a line for each member. */
function print(members: readonly Code[], call: Node, writer: Writer): void {
  const { file, edits } = writer;
  const { lines } = file;
  const printed = members.map((member) => writer.print(member, call));
  const length = printed
    .flat()
    .reduce((sum, piece) => sum + (typeof piece === 'string' ? piece : file.textOf(piece)).length, 0);
  const column = call.start! - lines.startOfLine(call.start!);
  const fits = !file.textOf(call).includes('\n') && column + length + 2 * members.length + 4 <= LONGEST_LINE;
  const outside = fits || isCoffee(file) ? ' ' : lines.breakAt(call.start!);
  const inside = outside === ' ' ? outside : outside + lines.indentUnit;
  const body = printed.flatMap((pieces, index) => [index > 0 ? ',' : '', inside, ...pieces]);
  // The type was that of the object which the spies stand for.
  const cast = file.isTypeScript ? ' as any' : '';
  const isPlain = isOneOf(
    parentOf(call),
    'VariableDeclarator',
    'AssignmentExpression',
    'ObjectProperty',
    'ReturnStatement',
  );
  const isArgument = isOneOf(parentOf(call), 'CallExpression', 'NewExpression', 'ArrayExpression');
  const [open, close] = isPlain || isArgument ? ['', ''] : ['(', ')'];
  edits.replace(call, `${open}{`, ...body, `${outside}}${cast}${close}`);
}

export function spyObjectSite({ call, use }: Maker, { context }: Spies): Site {
  const { file, syntax } = context;
  const [first] = call.arguments;
  const isNamed =
    !!first && !isWithin(syntax.kindsOf(first), Kind.object | Kind.undefined) && call.arguments.length > 1;
  const [methods, properties] = call.arguments.slice(isNamed ? 1 : 0).map(uncast);
  const refuse = (reason: string): Site => keep(call, 'createSpyObj', reason, [use]);
  if (isNamed && !onlyFormats(first)) return refuse('Its name runs code that may have effects. Move that out.');
  if (properties && file.members('getOwnPropertyDescriptor').length > 0)
    return refuse('The spies behind its properties may be asked for. Write the object by hand, with getters.');
  const parts = [
    ...(methods && methods.type !== 'NullLiteral' ? [membersOf(methods, mockFor, context)] : []),
    ...(properties ? [membersOf(properties, (value) => value ?? js`undefined`, context)] : []),
  ];
  if (parts.length === 0 || !parts.every((part) => part !== undefined))
    return refuse('The code does not show whether it is given names or values. Write the list out.');
  const apply = (writer: Writer): void =>
    print(
      parts.flatMap((part) => part(writer)),
      call,
      writer,
    );
  // A write to one of the properties changed nothing.
  return edit(call, 'createSpyObj', apply, { uses: [use], edges: properties ? ['prototype'] : [] });
}
