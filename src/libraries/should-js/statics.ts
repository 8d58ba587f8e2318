// The functions such as `should.equal`, each as the chain that it stands for.
import type { Node } from '../../syntax/ast';
import type { Chain } from './chain';
import { ASSERTIONS } from './rules';

const WORDS = new Map(
  Object.entries({
    ok: 'ok',
    ifError: 'not ok',
    exist: 'should.exist',
    exists: 'should.exist',
    'not.exist': 'not should.exist',
    'not.exists': 'not should.exist',
    equal: 'should.equal',
    notEqual: 'not should.equal',
    strictEqual: 'equal',
    notStrictEqual: 'not equal',
    deepEqual: 'should.deepEqual',
    notDeepEqual: 'not should.deepEqual',
    throws: 'should.throws',
    doesNotThrow: 'not should.throws',
  }),
);

export const isStatic = (name: string): boolean => name === 'fail' || WORDS.has(name);

export function chainOf(name: string, [subject, ...rest]: readonly Node[]): { chain: Chain; messages: Node[] } {
  const names = WORDS.get(name)!.split(' ');
  const last = names.pop()!;
  const { arity } = ASSERTIONS.get(last)!;
  const words = [...names.map((link) => ({ name: link })), { name: last, args: rest.slice(0, arity) }];
  return { chain: { subject, words, start: 'static' }, messages: rest.slice(arity) };
}
