// New code as data, and the builders that rules write it with.
import type { Node } from '../syntax/ast';

export interface Template {
  type: 'Template';
  strings: readonly string[];
  holes: readonly Code[];
  /** The holes from this index on are in a generated function, so they are evaluated later, or many times. */
  firstDeferred: number;
  /** See `movedSubject`. */
  isMovedSubject?: boolean;
}

/** New code, which a printer lays out in a file's style. A syntax node stands for its own text. */
export type Code =
  | Node
  | Template
  | { type: 'Quoted'; text: string }
  /** A parameter of a generated function. It gets a name that hides nothing. */
  | { type: 'Local'; hint: string }
  /** One of the target's globals, under whatever name the file has for it. */
  | { type: 'Api'; name: string }
  /** Code whose value is known to be of certain kinds (a bit set of the evidence layer). */
  | { type: 'Narrowed'; code: Code; kinds: number };

/**
 * An expression with holes. The printer adds the parentheses that a hole needs. A template writes a function as an
 * arrow, and every hole after that counts as part of its body.
 */
export function js(strings: readonly string[], ...holes: Code[]): Template {
  let firstDeferred = 0;
  while (firstDeferred < holes.length && !strings[firstDeferred]!.includes('=>')) firstDeferred += 1;
  return { type: 'Template', strings, holes, firstDeferred };
}

export const raw = (text: string | number): Template => js([String(text)]);

export const quoted = (text: string): Code => ({ type: 'Quoted', text });

export const local = (hint: string): Code => ({ type: 'Local', hint });

export const narrowed = (code: Code, kinds: number): Code => ({ type: 'Narrowed', code, kinds });

/** What a chain goes on with, such as a property's value. The old library read it before any later argument. */
export function movedSubject(code: Code): Code {
  if (code.type === 'Narrowed') return { ...code, code: movedSubject(code.code) };
  return code.type === 'Template' && !code.isMovedSubject ? { ...code, isMovedSubject: true } : code;
}

/** Each target has its own name for the object that makes mocks. */
export const MOCK_OBJECT = '(mocks)';

export const EXPECT: Code = { type: 'Api', name: 'expect' };
export const MOCKS: Code = { type: 'Api', name: MOCK_OBJECT };
export const TRUE: Code = raw('true');
export const FALSE: Code = raw('false');
export const ANYTHING: Code = js`${EXPECT}.anything()`;
export const NIL_VALUES: Code = raw('[null, undefined]');

/** TypeScript's casts copy each template, but not its text. */
export const isCopyOf = (code: Code | undefined, constant: Code): boolean =>
  code?.type === 'Template' && constant.type === 'Template' && code.strings === constant.strings;

function joined(open: string, items: readonly Code[], close: string): Template {
  return items.length === 0
    ? raw(open.trim() + close.trim())
    : js([open, ...items.slice(1).map(() => ', '), close], ...items);
}

export const list = (items: readonly Code[]): Code => joined('', items, '');

export const array = (items: readonly Code[]): Code => joined('[', items, ']');

export const object = (entries: readonly (readonly [Code, Code])[]): Code =>
  joined(
    '{ ',
    entries.map(([key, value]) => js`${key}: ${value}`),
    ' }',
  );

export const isName = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);

export const keyNamed = (name: string): Code => (isName(name) ? raw(name) : quoted(name));

export function memberNamed(owner: Code, name: string): Code {
  if (isName(name)) return js(['', `.${name}`], owner);
  return js`${owner}[${/^(0|[1-9]\d{0,8})$/.test(name) ? raw(name) : quoted(name)}]`;
}

/** The syntax node that some code is, if it is no more than that. */
export function sourceOf(code: Code | undefined): Node | undefined {
  if (code?.type === 'Narrowed') return sourceOf(code.code);
  return (code as Node | undefined)?.start === undefined ? undefined : (code as Node);
}

/** Visits the syntax nodes in some code as they are evaluated. `deferred` marks those in a generated function. */
export function forEachSource(code: Code, visit: (node: Node, deferred: boolean) => void, deferred = false): void {
  if (code.type === 'Narrowed') forEachSource(code.code, visit, deferred);
  else if (code.type === 'Template') {
    for (const [i, hole] of code.holes.entries()) forEachSource(hole, visit, deferred || i >= code.firstDeferred);
  } else if (sourceOf(code)) visit(code as Node, deferred);
}
