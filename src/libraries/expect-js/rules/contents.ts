// The methods about what a text, a list or an object holds.
import { expectation } from '../../../code/assertion';
import { js, raw } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, mayFail, risk, type Candidate } from '../../../model/candidate';
import { isNoText } from '../../shared/rules/errors';
import { untyped } from '../../shared/rules/types';
import type { Check, Rule } from '../rule';

const ZERO = raw(0);

/** An object goes by its `length` if it has one, and otherwise by its keys. */
function isEmpty({ subject, not, context }: Check): Candidate[] {
  const byLength = expectation(subject, not, 'toHaveLength', ZERO);
  const byKeys = expectation(js`Object.keys(${untyped(subject, context)})`, not, 'toHaveLength', ZERO);
  return [
    candidate(byLength, is(subject, Kind.string | Kind.array | Kind.nil)),
    candidate(byKeys, is(subject, Kind.plain | Kind.nil), risk('subject-type')),
    ifObserved(byLength, mayFail('subject-type'), risk('subject-type', is(subject, allBut(Kind.function)))),
    ifObserved(byKeys, is(subject, Kind.object), risk('subject-type')),
  ];
}

function matches({ subject, value, not }: Check): Candidate[] {
  const isPattern = risk('subject-type', is(value, Kind.regexp));
  const asText = expectation(js`String(${subject})`, not, 'toMatch', value);
  return [
    candidate(asText, isNoText(subject), isPattern),
    candidate(
      expectation(subject, not, 'toMatch', value),
      mayFail('subject-type', is(subject, Kind.string)),
      isPattern,
    ),
    ifObserved(asText, is(subject, allBut(Kind.symbol)), isPattern),
  ];
}

/** Whatever is no string is searched by index, so nothing is found in a Set. */
function contains({ subject, value, not }: Check): Candidate[] {
  const isList = is(subject, Kind.array | Kind.nil);
  const isText = [is(subject, Kind.string | Kind.array | Kind.nil), is(value, Kind.string)];
  return [
    candidate(
      expectation(subject, not, 'toContain', value),
      looser('subject-type', not, is(subject, Kind.string | Kind.array | Kind.nil)),
      mayFail('subject-type', isList, isText),
      // `indexOf` skips the holes of an array.
      looser('undefined-key', not, is(value, allBut(Kind.undefined))),
    ),
  ];
}

export const CONTENTS: Rule[] = [
  {
    names: ['length'],
    summary: 'The value has that length.',
    examples: ['expect(value).to.have.length(2)'],
    propose: ({ subject, value, not }) => [
      candidate(expectation(subject, not, 'toHaveLength', value), mayFail('coercion', is(value, Kind.count))),
    ],
  },
  {
    names: ['empty'],
    summary: 'The value has a length of 0, or is an object with no length and no keys.',
    examples: ['expect(Object.keys(value)).to.be.empty()', 'expect(value).to.be.empty()'],
    propose: isEmpty,
    otherwise:
      'It counts the keys of an object and the length of anything else, and the code does not show which this is. Use --verify or --types.',
  },
  {
    names: ['contain', 'string'],
    summary: 'The text has that part, or the list has that very item.',
    examples: ["expect(value).to.contain('a')"],
    propose: contains,
  },
  {
    names: ['match'],
    summary: 'The pattern matches the value, as a text.',
    examples: ['expect(value).to.match(/^a/)', 'expect(new Error(text)).to.match(/^Error/)'],
    propose: matches,
  },
];
