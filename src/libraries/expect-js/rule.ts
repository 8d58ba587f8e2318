// What a rule for a method of expect.js is given, and what it hands back.
import type { Code } from '../../code/code';
import type { Proposal } from '../../model/candidate';
import type { Context } from '../../model/site';
import type { Node } from '../../syntax/ast';

export interface Check {
  subject: Code;
  args: readonly Node[];
  /** The first argument, or undefined where it is left out. */
  value: Code;
  not: boolean;
  /** The words before the method, such as `own` and `only`. */
  flags: ReadonlySet<string>;
  context: Context;
}

export interface Rule {
  names: string[];
  summary: string;
  examples: string[];
  propose(check: Check): Proposal;
  /** Why the site is kept when evidence supports no candidate. */
  otherwise?: string;
  /** It returns undefined, so nothing can follow it. */
  endsChain?: boolean;
  /** The subject as the rest of the chain knows it. */
  narrow?(check: Check): Code;
  /** What a method that follows at once is about. After `and`, the subject is the old one again. */
  move?(check: Check): Code;
  /** An argument that looks as if it were checked, and is not. */
  ignored?(check: Check): Node | undefined;
}

export const isBefore03 = ({ packageInfo }: Context): boolean => (packageInfo.versionOf('expect.js')?.[1] ?? 3) < 3;
