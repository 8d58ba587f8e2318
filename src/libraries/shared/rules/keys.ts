// How new code names a property by its key.
import { array, js, memberNamed, type Code } from '../../../code/code';
import { textOf } from './literals';

const PRIMITIVES = [String, Number, Boolean, Symbol, BigInt];

export function valueOfKey(owner: Code, key: Code): Code {
  const name = textOf(key);
  return name === undefined ? js`${owner}[${key}]` : memberNamed(owner, name);
}

/** For `toHaveProperty`, which splits a string on its dots, and takes an array as it is. */
export const pathOfKey = (key: Code): Code => (/^[^.[\]]+$/.test(textOf(key) ?? '') ? key : array([key]));

/** Whether a string, a number or the like may have that key. `toHaveProperty` would not compare its value. */
export const mayBeKeyOfPrimitive = (name: string | undefined): boolean =>
  name === undefined || /^\d+$/.test(name) || PRIMITIVES.some(({ prototype }) => name in prototype);
