// What a check is about: a spy, one of its calls, or those of its calls that have certain arguments.
import { js, memberNamed, raw, type Code } from '../../../code/code';
import { isWithin, Kind } from '../../../evidence/kinds';
import { hasEffects } from '../../../syntax/analysis/effects';
import { isCall, isMember, lastName, memberName, numberValue, uncast, type Node } from '../../../syntax/ast';
import type { Spies } from '../flow/spies';
import { CALL_INDEXES } from '../words';

export interface Subject {
  spy: Node;
  /** The index of one call: -1 for the last, or an expression. */
  index?: number | Node | undefined;
  /** The arguments of `withArgs`. */
  filter?: readonly Node[] | undefined;
  /** The members that pick calls. */
  members: Node[];
}

export function subjectOf(expression: Node): Subject {
  const node = uncast(expression);
  const member = isCall(node) ? uncast(node.callee) : node;
  if (!isMember(member) || lastName(member.object) === 'mock') return { spy: expression, members: [] };
  const name = memberName(member) ?? '';
  const [given] = isCall(node) ? node.arguments : [];
  if (isCall(node) && name === 'withArgs') return { spy: member.object, filter: node.arguments, members: [member] };
  const index = isCall(node)
    ? name === 'getCall'
      ? (numberValue(given) ?? given)
      : undefined
    : CALL_INDEXES.get(name);
  if (index === undefined) return { spy: expression, members: [] };
  const inner = subjectOf(member.object);
  return { ...inner, index, members: [...inner.members, member] };
}

/** Why the calls that a subject picks cannot be picked from a mock. */
export function obstacleToSubject({ index, filter, spy }: Subject, { context, file }: Spies): string | undefined {
  if (typeof index === 'number' && index < -1) return 'It counts calls from the end. Count from the start.';
  if (index === -1 && hasEffects(spy, file)) return 'Its rewrite reads the spy twice. Put the spy in a variable.';
  const isPlain = (arg: Node): boolean =>
    isWithin(context.syntax.kindsOf(arg), Kind.primitive & ~Kind.undefined) && !/\bargs\b/.test(file.textOf(arg));
  if (filter && (filter.length === 0 || !filter.every(isPlain)))
    return 'It picks calls by arguments that are not plain values. Filter mock.calls by hand.';
  return undefined;
}

/** Reads what the mock of a subject has recorded. */
export class Records {
  /** `spy`: the spy, with any cast that it needs. */
  constructor(
    readonly subject: Subject,
    readonly spy: Code,
    private readonly isTyped: boolean,
  ) {}

  /** The head of a function that takes the arguments of one call. */
  get eachCall(): string {
    return `(args${this.isTyped ? ': any[]' : ''}) => `;
  }

  list(name: string): Code {
    return memberNamed(memberNamed(this.spy, 'mock'), name);
  }

  /** The arguments of each call. */
  get calls(): Code {
    const { filter } = this.subject;
    return filter ? this.callsThat('filter', filter) : this.list('calls');
  }

  callsThat(method: 'filter' | 'some', wanted: readonly Node[], more = ''): Code {
    const tests = wanted.map((_, index) => `${index > 0 ? ' && ' : ''}args[${index}] === `);
    return js(
      ['', `.${method}(${this.eachCall}${more}${tests[0]}`, ...tests.slice(1), ')'],
      this.list('calls'),
      ...wanted,
    );
  }

  /** The item of a list that stands for the subject's one call. */
  itemOf(list: Code): Code {
    const { index } = this.subject;
    if (index === -1) return js`${list}[${list}.length - 1]`;
    return js`${list}[${typeof index === 'number' ? raw(index) : index!}]`;
  }

  /** The arguments of the subject's one call. */
  get call(): Code {
    const { index, filter } = this.subject;
    if (index !== -1 || filter) return this.itemOf(this.calls);
    return this.isTyped ? js`${this.list('lastCall')}!` : this.list('lastCall');
  }
}
