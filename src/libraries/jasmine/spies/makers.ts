// Rewrites the calls that make spies. A spy of Jasmine's does nothing until it is given a strategy.
import { js, local, MOCKS, quoted, raw, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { statementOf } from '../../../model/suites/functions';
import { hasEffects, onlyFormats } from '../../../syntax/analysis/effects';
import { callOf, hasSpread, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { SourceFile } from '../../../syntax/source-file';
import { mockMaker } from '../../shared/spies/typing';
import { sitesOf, type JasmineContext } from '../sites';
import type { Maker, Spies } from './find';
import { spyObjectSite } from './objects';

const { edit, keep } = sitesOf('mock');

/** What a mock runs in place of a spy without a strategy. TypeScript wants it to return what the method does. */
export function doesNothing(file: SourceFile, isConstructed: boolean): Code {
  if (isConstructed && !isCoffee(file)) return raw(`function () {}${file.isTypeScript ? ' as never' : ''}`);
  return file.isTypeScript ? js`() => undefined as never` : js`() => {}`;
}

/** The function that `createSpy` is to stand for. */
export function originalOf({ call }: Maker, { syntax }: JasmineContext): Node | undefined {
  const [first, second] = call.arguments;
  return second ?? (first && isWithin(syntax.kindsOf(first), Kind.function) ? first : undefined);
}

function silence({ call }: Maker, spies: Spies, writer: Writer): void {
  if (spies.chainedTo(call).length > 0) return;
  const nothing = doesNothing(writer.file, spies.isConstructed(call));
  writer.printer.chainTo(call, js`mockImplementation(${nothing})`, writer);
}

function createSpySite(maker: Maker, spies: Spies): Site {
  const { call, use } = maker;
  const original = originalOf(maker, spies.context);
  const [name] = call.arguments;
  if (name && name !== original && !onlyFormats(name))
    return keep(call, 'createSpy', 'Its name runs code that may have effects. Move that out.', [use]);
  const apply = (writer: Writer): void => {
    writer.replace(call, original ? js`${mockMaker(true, writer)}(${original})` : js`${mockMaker(false, writer)}()`);
    if (original) silence(maker, spies, writer);
  };
  return edit(call, 'createSpy', apply, { uses: [use] });
}

function spyOnSite(maker: Maker, spies: Spies): Site {
  const { call, use } = maker;
  const [owner, name, access] = call.arguments;
  if (!owner || !name) return keep(call, use.origin, 'It lacks an object or a name.', [use]);
  const apply = (writer: Writer): void => {
    const { edits, file } = writer;
    writer.replace(use.node, js`${MOCKS}.spyOn`);
    // `spyOn<any>` is the way to a private method.
    const types = call.typeArguments ?? call.typeParameters;
    if (types) edits.remove(types);
    if (types && /\bany\b/.test(file.textOf(types))) writer.replace(owner, js`${owner} as any`);
    if (use.origin === 'spyOnProperty' && !access) edits.wrap(name, '', `, ${writer.quote('get')}`);
    if (use.origin === 'spyOn' && access) edits.remove({ start: name.end!, end: call.arguments.at(-1)!.end! });
    silence(maker, spies, writer);
  };
  return edit(call, use.origin, apply, { uses: [use] });
}

export function makerSite(maker: Maker, spies: Spies): Site {
  const { call, use } = maker;
  const rule = use.origin.replace('jasmine.', '');
  if (hasSpread(call.arguments)) return keep(call, rule, 'Its arguments are not written out.', [use]);
  if (rule === 'createSpyObj') return spyObjectSite(maker, spies);
  return rule === 'createSpy' ? createSpySite(maker, spies) : spyOnSite(maker, spies);
}

/** Every enumerable function of the object, inherited ones too. */
export function spyOnAllSite(use: Use, { file }: JasmineContext): Site {
  const call = callOf(use.node);
  const [owner, ...more] = call?.arguments ?? [];
  const statement = call && statementOf(call);
  if (!statement || !owner || more.length > 0 || hasEffects(owner, file) || file.language.name !== 'javascript')
    return keep(use.node, 'spyOnAllFunctions', 'Spy on each of the functions by its name.', [use]);
  const apply = (writer: Writer): void => {
    const [key, object] = [local('key'), file.isTypeScript ? js`${owner} as any` : owner];
    const print = (code: Code): ReturnType<Writer['print']> => writer.print(code, call);
    const outside = file.lines.breakAt(statement.start!);
    const spying = js`${MOCKS}.spyOn(${object}, ${key}).mockImplementation(${doesNothing(file, false)})`;
    writer.edits.replace(
      statement,
      ...['for (const ', ...print(key), ' in ', owner, ') {', outside + file.lines.indentUnit],
      ...['if (', ...print(js`typeof ${object}[${key}] === ${quoted('function')}`), ') ', ...print(spying)],
      ...[writer.semicolon, outside, '}'],
    );
  };
  return edit(call, 'spyOnAllFunctions', apply, { uses: [use] });
}
