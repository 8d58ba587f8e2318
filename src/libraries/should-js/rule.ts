// What a rule for one of should.js's assertions is given, and what it says.
import type { Code } from '../../code/code';
import type { Kinds } from '../../evidence/kinds';
import type { Candidate, Proposal } from '../../model/candidate';
import type { Context } from '../../model/site';
import type { Node } from '../../syntax/ast';
import { nodeOf } from '../shared/rules/literals';
import type { FirstCheck } from '../shared/should-getter';
import type { Installed } from './installed';

/** One assertion of a chain, without its message. */
export interface Check {
  subject: Code;
  /** `undefined` stands in for a first argument that was left out. */
  value: Code;
  args: readonly Node[];
  not: boolean;
  /** `any` or `only` stands somewhere before it. */
  isAny: boolean;
  isOnly: boolean;
  isLast: boolean;
  installed: Installed;
  context: Context;
}

/** Several checks that must all hold, each with its own candidates. */
export interface AllOf {
  all: (readonly Candidate[])[];
}

export interface Rule {
  /** The first is the rule's own name. */
  names: readonly string[];
  /** How many arguments come before the message. With none, it is a getter before version 7. */
  arity: number;
  summary: string;
  examples: string[];
  propose(check: Check): Proposal | AllOf;
  /** The subject of the rest of the chain, or why that has none. Default: the same. */
  next?(check: Check): Code | string;
  /** Whether its rewrite may pass on null or undefined, on which `.should` threw. Default: where it is negated. */
  passesOnNil?(check: Check): boolean;
  onOddObject?: FirstCheck['onOddObject'] | ((check: Check) => FirstCheck['onOddObject']);
  /** It gives a promise, and so ends the chain. */
  isAsync?: boolean;
  /** Why a site is kept when evidence supports no candidate. */
  otherwise?: string;
}

/** For `passesOnNil`, where the rewrite fails on them even when it is negated. */
export const never = (): boolean => false;

/** False only if the syntax rules those kinds out. */
export function mayBe(value: Code, kinds: Kinds, { syntax }: Context): boolean {
  const node = nodeOf(value);
  const narrowedTo = value.type === 'Narrowed' ? value.kinds : kinds;
  return !!(kinds & narrowedTo & (node ? syntax.kindsOf(node) : kinds));
}

export const dependsOnType = (what: string): string =>
  `${what}, and the code does not show which this is. Use --verify or --types.`;
