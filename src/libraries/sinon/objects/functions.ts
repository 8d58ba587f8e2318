// Writes the functions that a file gets in place of sinon's for a whole object.
import { MOCKS } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { closest, parentOf, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';

export type ObjectFunction = 'stubMethods' | 'spyOnMethods' | 'createStubInstance' | 'withOverrides';

/** The last prototype is left out by its place, as under Jest an object of Node's has another `Object.prototype`. */
const eachMethod = (action: string): string => `(object) {
\tconst seen = new Set([CONSTRUCTOR]);
\tlet owner = object;
\tdo {
\t\tfor (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
\t\t\tif (typeof value === FUNCTION && !seen.has(name)) {
\t\t\t\t${action};
\t\t\t}
\t\t\tseen.add(name);
\t\t}
\t\towner = Object.getPrototypeOf(owner);
\t} while (owner && Object.getPrototypeOf(owner));
\treturn object;
}`;

const SOURCES: Record<ObjectFunction, string> = {
  stubMethods: eachMethod('MOCKS.spyOn(object, name).mockImplementation(() => {})'),
  spyOnMethods: eachMethod('MOCKS.spyOn(object, name)'),
  createStubInstance: `(Class) {
\treturn STUB(Object.create(Class.prototype));
}`,
  withOverrides: `(instance, overrides) {
\tfor (const [name, value] of Object.entries(overrides)) {
\t\tif (!(name in instance)) {
\t\t\tthrow new Error(\`There is no method \${name} to override\`);
\t\t}
\t\tif (MOCKS.isMockFunction(value)) {
\t\t\tinstance[name] = value;
\t\t} else {
\t\t\tinstance[name].mockReturnValue(value);
\t\t}
\t}
\treturn instance;
}`,
};

const declaredBy = perObject<Writer, Map<ObjectFunction, string>>(() => new Map());

/** The name of the function, which is declared once, above the top-level statement that holds `first`. */
export function declare(wanted: ObjectFunction, first: Node, writer: Writer): string {
  const declared = declaredBy(writer);
  if (declared.has(wanted)) return declared.get(wanted)!;
  const { file, names, edits, semicolon } = writer;
  const statement = closest(first, (node) => parentOf(node)?.type === 'Program')!;
  const name = names.fresh(wanted);
  declared.set(wanted, name);
  const fill = (word: string): string => {
    if (word === 'STUB') return declare('stubMethods', first, writer);
    return word === 'MOCKS' ? writer.print(MOCKS, statement).join('') : writer.quote(word.toLowerCase());
  };
  const start = startWithComments(statement, writer);
  const text = `function ${name}${SOURCES[wanted]}\n\n`
    .replace(/\b(STUB|MOCKS|CONSTRUCTOR|FUNCTION)\b/g, fill)
    .replaceAll(';', semicolon)
    .replaceAll('\t', file.lines.indentUnit)
    .replaceAll('\n', file.text.includes('\r\n') ? '\r\n' : '\n');
  edits.replace({ start, end: start }, text);
  return name;
}

/** A statement keeps the comments on the lines above it, but for those that open the file. */
function startWithComments(statement: Node, { file }: Writer): number {
  const body: readonly Node[] = file.program.body;
  const previous = body[body.indexOf(statement) - 1];
  const comments = previous ? file.commentsIn({ start: previous.end!, end: statement.start! }) : [];
  return (comments.find(({ start }) => file.lines.startsLine(start!)) ?? statement).start!;
}
