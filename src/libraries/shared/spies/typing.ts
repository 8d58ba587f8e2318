// The types and casts that let a mock compile where the spy did.
import { MOCKS, js, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { stringValue } from '../../../syntax/ast';
import type { Context } from '../../../model/site';
import type { Behaviour, MadeSpy } from './origins';

// To TypeScript, an old spy takes and gives anything. A mock of Jest has the type of what it stands for.
const ANY_FUNCTION = '(...args: any[]) => any';

/** `jest.fn`, with the type arguments that let a mock be used as the spy was. */
export function mockMaker(hasOriginal: boolean, { file, target, options }: Writer): Code {
  if (!file.isTypeScript) return js`${MOCKS}.fn`;
  if (target.mocks && !hasOriginal) return js`${MOCKS}.fn`;
  if (target.mocks || options.globals === 'import' || !target.hasGlobals)
    return js(['', `.fn<${ANY_FUNCTION}>`], MOCKS);
  return hasOriginal ? js`${MOCKS}.fn<any, any[]>` : js`${MOCKS}.fn`;
}

/** A stub need not give all that the real method does. */
export function loosenStub({ effect, call }: Behaviour, writer: Writer): void {
  const [value] = call.arguments;
  if (!writer.file.isTypeScript || !value || (effect !== 'call' && effect !== 'return')) return;
  writer.replace(value, js(['', ` as ${effect === 'call' ? ANY_FUNCTION : 'any'}`], value));
}

/** Jest's types let no private method be spied on. */
export function loosenOwner({ call }: MadeSpy, { file, types }: Context, writer: Writer): void {
  const [owner, method] = call.arguments;
  if (!file.isTypeScript || !owner) return;
  const name = stringValue(method);
  const fit = name === undefined ? 'misfits' : types?.fit(owner, { keys: [name], use: 'object' }, file);
  if (fit && fit !== 'fits' && fit !== 'unknown') writer.replace(owner, js`${owner} as any`);
}
