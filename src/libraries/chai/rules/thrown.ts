// The words that go on after `throw`, and so are about the error.
import { Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { EXPECT, js, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import { candidate, is, mayFail, risk, type Candidate, type Need, type Risk } from '../../../model/candidate';
import { entriesOf, looksLikeClass, textOf } from '../../shared/rules/literals';
import { deepRisks, numberRisks } from '../../shared/rules/deep';
import { byConstructor, classEntry, errorWith } from '../../shared/rules/errors';
import type { ChaiCheck } from '../rule';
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
    sequel.isDeep ? deepRisks(value) : [is(value, Kind.primitive), ...numberRisks([value], false)],
  );
  const asked = hasType ? classEntry(type, context) : undefined;
  // The chain may ask for the very name that would stand for the class.
  const byClass = asked && entries.some(([key]) => key === asked.entry[0]) ? byConstructor(type!) : asked;
  // With `Error` left out, any object that has the properties will do.
  const takesAnyObject = !hasType && !!args[0] && context.file.scopes.isGlobal(args[0], 'Error');
  terms.push(takesAnyObject ? risk('thrown-value') : mayFail('thrown-value'), ...(byClass ? [byClass.edge] : []));
  const by = (message: Code | undefined, ...needs: Need[]): Candidate => {
    const all = [...(byClass ? [byClass.entry] : []), ...(message ? [['message', message] as const] : []), ...entries];
    const isAsWritten = sequel.rule === 'include' && all.length === entries.length;
    const pattern = isAsWritten ? js`${EXPECT}.objectContaining(${sequel.args[0]!})` : errorWith(all);
    return candidate(expectation(subject, false, 'toThrow', pattern), ...needs, ...terms);
  };
  if (!text) return [by(undefined)];
  return [
    by(js`${EXPECT}.stringContaining(${text})`, is(text, Kind.string)),
    by(js`${EXPECT}.stringMatching(${text})`, is(text, Kind.regexp)),
  ];
}
