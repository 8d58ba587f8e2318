// A spy that is made of another, for a target that would give that same one back.
import type { Writer } from '../../../code/writer';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { MadeSpy, Spies } from './origins';

/** Puts a function between the two. */
export function separateFromInnerSpy({ call, replacesMethod }: MadeSpy, spies: Spies, writer: Writer): void {
  const { target, edits, file, semicolon } = writer;
  const [inner] = call.arguments;
  if (!target.mocks?.reusesMock || replacesMethod || !inner || spies.originsOf(inner).spies.length === 0) return;
  if (isCoffee(file)) return edits.wrap(inner, '(-> ', '.apply(this, arguments))');
  const parameters = file.isTypeScript ? 'this: unknown, ...args: any' : '...args';
  edits.wrap(inner, `function (${parameters}) { return `, `.apply(this, args)${semicolon} }`);
}
