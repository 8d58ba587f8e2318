// sinon's matchers as the target's asymmetric ones.
import { EXPECT, js, keyNamed, local, quoted, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Edge } from '../../../model/edges';
import { linksAfter } from '../../../syntax/analysis/chains';
import { callOf, hasSpread, isFunction, keyName, stringValue, uncast, type Node } from '../../../syntax/ast';
import type { Made } from '../flow/made';
import type { Spies } from '../flow/spies';

export interface Form {
  edges: Edge[];
  write(writer: Writer): void;
  /** The same check as an expression. It gives undefined if any value will do. */
  test?: ((value: Code) => Code | undefined) | undefined;
}

type Row = { code: Code; edges?: Edge[]; test?: Form['test'] };

const ofType = (type: string, name: string, ...edges: Edge[]): Row => ({
  code: js(['', `.any(${name})`], EXPECT),
  edges,
  test: type ? (value) => js`typeof ${value} === ${quoted(type)}` : undefined,
});

const VALUE = local('value');

const byTest = (test: (value: Code) => Code, isTyped: boolean): Row => ({
  code: js(['{ asymmetricMatch: (', `${isTyped ? ': any' : ''}) => `, ' }'], VALUE, test(VALUE)),
  test,
});

const PROPERTIES: Partial<Record<string, Row>> = {
  // It refuses null and undefined.
  any: { code: js`${EXPECT}.anything()`, edges: ['subject-type'], test: () => undefined },
  defined: { code: js`${EXPECT}.anything()` },
  bool: ofType('boolean', 'Boolean'),
  number: ofType('number', 'Number'),
  string: ofType('string', 'String'),
  func: ofType('function', 'Function'),
  symbol: ofType('symbol', 'Symbol'),
  // It also takes null and arrays.
  object: ofType('', 'Object', 'subject-type'),
  array: { ...ofType('', 'Array'), test: (value) => js`Array.isArray(${value})` },
  regexp: ofType('', 'RegExp'),
  date: ofType('', 'Date'),
  map: ofType('', 'Map'),
  set: ofType('', 'Set'),
};

const TYPE_NAMES: Partial<Record<string, string>> = { boolean: 'bool', function: 'func' };

function rowFor(path: string, args: readonly Node[], isTyped: boolean): Row | undefined {
  const [first, second] = args;
  const text = stringValue(first);
  if (path === 'truthy') return byTest((value) => js`!!${value}`, isTyped);
  if (path === 'falsy') return byTest((value) => js`!${value}`, isTyped);
  if (!first) return Object.hasOwn(PROPERTIES, path) ? PROPERTIES[path] : undefined;
  switch (path) {
    case 'instanceOf':
      return { code: js`${EXPECT}.any(${first})`, test: (value) => js`${value} instanceof ${first}` };
    case 'same':
      return byTest((value) => js`${value} === ${first}`, isTyped);
    case 'in':
      return byTest((value) => js`${first}.includes(${value})`, isTyped);
    case 'typeOf':
      return /^(any|defined)$/.test(text ?? 'any') ? undefined : rowFor(TYPE_NAMES[text!] ?? text!, [], isTyped);
    case 'has':
      if (text === undefined) return undefined;
      if (!second) return byTest((value) => js`${quoted(text)} in Object(${value})`, isTyped);
      return {
        code: js`${EXPECT}.objectContaining({ ${keyNamed(text)}: ${second} })`,
        edges: ['subject-type', 'undefined-key'],
      };
    case 'array.contains':
      return { code: js`${EXPECT}.arrayContaining(${first})`, edges: ['special-equality'] };
    case 'array.deepEquals':
      return { code: first, edges: ['undefined-key'] };
    default:
      return undefined;
  }
}

const wrapping =
  (node: Node, name: string) =>
  (writer: Writer): void =>
    writer.edits.wrap(node, `${writer.api('expect', node)}.${name}(`, ')');

/** `sinon.match` takes an object for a part of the value, at every depth. */
function partOf(node: Node, spies: Spies): Form | string {
  const { file, context } = spies;
  const value = file.valueOf(node);
  const forms: Form[] = [];
  const edges: Edge[] = ['subject-type'];
  for (const property of value.type === 'ObjectExpression' ? value.properties : []) {
    const inner = property.type === 'ObjectProperty' ? property.value : undefined;
    if (keyName(property) === 'test') return 'sinon calls the `test` of this object. Give it that function.';
    if (inner && spies.own.madeAt(file.valueOf(inner))) continue;
    if (inner && file.valueOf(inner).type === 'ObjectExpression') {
      const isInPlace = value === uncast(node) && property.type === 'ObjectProperty' && !property.shorthand;
      const form = isInPlace
        ? partOf(inner, spies)
        : 'sinon matches the objects inside this one in part too. Write them out here.';
      if (typeof form === 'string') return form;
      forms.push(form);
    } else if (!inner || !isWithin(context.syntax.kindsOf(inner), Kind.primitive))
      edges.push('partial-match', 'undefined-key');
  }
  return {
    edges: [...new Set([...edges, ...forms.flatMap((form) => form.edges)])],
    write(writer) {
      wrapping(node, 'objectContaining')(writer);
      for (const form of forms) form.write(writer);
    },
  };
}

/** A value that `sinon.match` makes a matcher of, by its type. It is rewritten where it stands. */
export function patternForm(node: Node, spies: Spies): Form | string {
  const { file, context, own } = spies;
  const value = file.valueOf(node);
  const isOf = (kinds: number): boolean =>
    isWithin(context.syntax.kindsOf(node), kinds) || isWithin(context.types?.kindsOf(node, file) ?? Kind.any, kinds);
  if (own.madeAt(value)?.kind === 'matcher') return { edges: [], write: () => {} };
  if (value.type === 'ObjectExpression') return partOf(node, spies);
  if (isFunction(value)) return { edges: [], write: ({ edits }) => edits.wrap(node, '{ asymmetricMatch: ', ' }') };
  if (isOf(Kind.string)) return { edges: [], write: wrapping(node, 'stringContaining') };
  if (isOf(Kind.regexp)) return { edges: [], write: wrapping(node, 'stringMatching') };
  if (isOf(Kind.number)) return { edges: ['coercion'], write: () => {} };
  if (isOf(Kind.boolean | Kind.null) || value.type === 'ArrayExpression')
    return { edges: ['undefined-key'], write: () => {} };
  return 'What it matches depends on the type of a value, which the code does not show. Write the pattern out.';
}

export function formOf({ node, entry }: Made, spies: Spies): Form | string {
  const call = callOf(entry!.node);
  const links = linksAfter(call ?? entry!.node);
  const args = (call ?? links.at(-1)?.call)?.arguments ?? [];
  const none = `${TARGET} has no matcher like it. Check the argument in an assertion of its own.`;
  if (hasSpread(args) || (call && (links.length > 0 || !args[0])) || links.slice(0, -1).some((link) => link.call))
    return none;
  if (call) {
    const form = patternForm(args[0]!, spies);
    if (typeof form === 'string') return form;
    const write = (writer: Writer): void => {
      form.write(writer);
      writer.edits.replace(node, args[0]!);
    };
    return { edges: form.edges, write };
  }
  const row = rowFor(links.map(({ name }) => name).join('.'), args, spies.file.isTypeScript);
  return row ? { edges: row.edges ?? [], test: row.test, write: (writer) => writer.replace(node, row.code) } : none;
}
