// The words that go on after `throw`, and so are about the error.
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { EXPECT, js, keyNamed, object, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import { candidate, is, risk, type Candidate, type Need, type Risk } from '../../../model/candidate';
import { looksLikeClass, textOf } from '../../shared/rules/literals';
import type { ChaiCheck } from '../rule';
import { deepRisks } from './equality';
import { entriesOf } from './inclusion';
import { wantedError } from './throwing';

/** The assertion that a chain goes on with after `throw`. */
export interface Sequel {
  rule: string;
  args: readonly Node[];
  isDeep: boolean;
}

function entriesAskedBy({ rule, args: [first, second, ...more] }: Sequel): [string, Node][] | undefined {
  if (rule === 'include') return first && !second ? entriesOf(first) : undefined;
  const name = textOf(first);
  return rule === 'property' && name !== undefined && second && more.length === 0 ? [[name, second]] : undefined;
}

/** `throw(…).with.property(k, v)` and `throw(…).that.includes({…})` as one matcher, so that the function is called once. */
export function throwsWith({ subject, args, major, context }: ChaiCheck, sequel: Sequel): Candidate[] | undefined {
  const entries = entriesAskedBy(sequel);
  const wanted = wantedError(args, context);
  if (!entries?.length || typeof wanted === 'string' || (major < 4 && (sequel.isDeep || sequel.rule === 'include')))
    return undefined;
  const isClass = !!wanted.either && looksLikeClass(wanted.either);
  const [type, text] = isClass ? [wanted.either, undefined] : [wanted.type, wanted.text ?? wanted.either];
  const hasType = !!type && !context.file.scopes.isGlobal(type, 'Error');
  if (entries.some(([key]) => key === '__proto__' || key === 'constructor' || (text && key === 'message')))
    return undefined;

  const terms = entries.flatMap(([, value]): (Need | Risk)[] =>
    sequel.isDeep
      ? deepRisks(value)
      : [is(value, Kind.primitive), risk('nan-zero', is(value, allBut(Kind.zero | Kind.oddNumber)))],
  );
  const by = (message: Code | undefined, ...needs: Need[]): Candidate => {
    const all = [
      ...(hasType ? [['constructor', type] as const] : []),
      ...(message ? [['message', message] as const] : []),
      ...entries,
    ];
    const isAsWritten = sequel.rule === 'include' && all.length === entries.length;
    const pattern = isAsWritten ? sequel.args[0]! : object(all.map(([key, value]) => [keyNamed(key), value]));
    const assertion = expectation(subject, false, 'toThrow', js`${EXPECT}.objectContaining(${pattern})`);
    return candidate(assertion, ...needs, ...terms, 'thrown-value', ...(hasType ? [risk('prototype')] : []));
  };
  if (!text) return [by(undefined)];
  return [
    by(js`${EXPECT}.stringContaining(${text})`, is(text, Kind.string)),
    by(js`${EXPECT}.stringMatching(${text})`, is(text, Kind.regexp)),
  ];
}
