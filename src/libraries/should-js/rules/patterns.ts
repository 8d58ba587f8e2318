// The argument of `match` or `containDeep` as a pattern of the target's, where it is written out.
import { array, EXPECT, js, keyNamed, object, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { is, risk, stricter, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { entriesOf, isLiteralWithoutZero, itemsOf, nodeOf, numberOf, textOf } from '../../shared/rules/literals';
import { mayBe } from '../rule';

export type Entries = [name: string, pattern: Code][];

export const objectOf = (entries: Entries): Code => object(entries.map(([name, value]) => [keyNamed(name), value]));

/** A variable that is set later may also be undefined. */
const isShownAs = (value: Code, kinds: number, context: Context): boolean =>
  mayBe(value, kinds, context) && !mayBe(value, allBut(kinds | Kind.undefined), context);

/** Builds one pattern, and notes where it differs from the old one. */
export class Pattern {
  readonly risks: Risk[] = [];

  /** `match` tests a RegExp and calls a function. `containDeep` compares both, and finds an array's items in any order. */
  constructor(
    private readonly kind: 'match' | 'containDeep',
    private readonly not: boolean,
    private readonly context: Context,
  ) {}

  /** For a matcher that compares for equality. Undefined if there is none. */
  of(value: Code): Code | undefined {
    const type = nodeOf(value)?.type;
    if (type === 'ArrayExpression') return this.ofArray(value);
    if (type !== 'ObjectExpression') return this.ofLeaf(value);
    const entries = this.entriesOf(value);
    return entries && js`${EXPECT}.objectContaining(${this.rewritten(value, entries)})`;
  }

  /** For `toMatchObject`, to which every object is a subset already. */
  subsetOf(value: Code): Code | undefined {
    const entries = this.entriesOf(value, (each) =>
      nodeOf(each)?.type === 'ObjectExpression' ? this.subsetOf(each) : this.of(each),
    );
    return entries && this.rewritten(value, entries);
  }

  entriesOf(value: Code, patternOf = (each: Code) => this.of(each)): Entries | undefined {
    const entries = entriesOf(value)?.map(([name, each]) => [name, patternOf(each)]);
    const isPlain = entries?.length && entries.every(([name, pattern]) => pattern && name !== '__proto__');
    return isPlain ? (entries as Entries) : undefined;
  }

  /** The literal as it was written, if nothing in it has changed. */
  private rewritten(value: Code, entries: Entries): Code {
    return entriesOf(value)!.every(([, each], index) => each === entries[index]![1]) ? value : objectOf(entries);
  }

  private ofArray(value: Code): Code | undefined {
    const items = itemsOf(value);
    const patterns = items?.map((item) => this.of(item));
    if (!items?.length || !patterns!.every((each) => each !== undefined)) return undefined;
    const list = items.every((item, index) => item === patterns![index]) ? value : array(patterns as Code[]);
    // `match` goes by the indexes, and lets the array be longer.
    this.risks.push(stricter('subject-type', this.not));
    if (this.kind === 'match') return list;
    // Each of its items had to find another one, and now two may find the same.
    const distinct = new Set(items.map((item) => textOf(item) ?? numberOf(item)).filter((each) => each !== undefined));
    if (items.length > 1 && distinct.size < items.length) this.risks.push(risk('special-equality'));
    return js`${EXPECT}.arrayContaining(${list})`;
  }

  private ofLeaf(value: Code): Code | undefined {
    const { not, context } = this;
    if (this.kind === 'match' && isShownAs(value, Kind.regexp, context)) {
      // On an array or an object, it tested each value.
      this.risks.push(stricter('subject-type', not));
      return js`${EXPECT}.stringMatching(${value})`;
    }
    const mayBePrimitive = mayBe(value, Kind.primitive & ~Kind.undefined, context);
    if (!mayBePrimitive && !isShownAs(value, Kind.date, context)) return undefined;
    if (!isLiteralWithoutZero(value)) {
      const isSimple = is(value, (Kind.primitive & ~Kind.undefined & ~Kind.bigint) | Kind.date);
      this.risks.push(
        stricter('nan-zero', not, is(value, allBut(Kind.zero | Kind.oddNumber))),
        risk('subject-type', isSimple),
      );
    }
    return value;
  }
}
