// Prints a mock's implementation from the rules that it follows.
import { js, raw, type Code } from '../../../code/code';
import type { Substitutions } from '../../../code/print/language-printer';
import { Binds } from '../../../code/print/precedence';
import type { Writer } from '../../../code/writer';
import type { Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { UNDEFINED } from '../../shared/rules/literals';
import { isConditional, type Rule } from './chains';
import type { Effect, Parameters } from './effects';

export interface Implementation {
  rules: readonly Rule[];
  /** All that must hold for a rule that has a condition. */
  testsOf(rule: Rule, parameters: Parameters): Code[];
  /** The name of the implementation that takes the calls for which there is no rule. */
  previous?: string | undefined;
  /** It must be a `function`: it is called with `new`, or passes its `this` on. */
  isFunction: boolean;
  substitutions: Substitutions;
  /** A name that hides nothing which the function mentions. */
  nameFor(hint: string): string;
  at: Node;
}

type Action = Pick<Effect, 'outcome'> & { code: Code };

const ORDINALS = ['first', 'second', 'third', 'fourth'];
const LONGEST_LINE = 70;

/** A file that has no `if` without braces may have a linter that wants them. */
const BARE_IF = /\bif \(.*\) (return|throw)\b/;

function parametersFor({ rules, previous, nameFor }: Implementation, isTyped: boolean): Parameters & { text: string } {
  const effects = rules.flatMap((rule) => rule.effects);
  const needs = [...effects.map((each) => each.needs), ...rules.flatMap(({ when = [] }) => [...when.keys()])];
  const last = Math.max(-1, ...needs.map((need) => (typeof need === 'number' ? need : -1)));
  if (previous || needs.includes('all') || last >= ORDINALS.length) {
    const all = raw(nameFor('args'));
    return { all, at: (index) => js`${all}[${raw(index)}]`, text: `...${all.strings[0]}${isTyped ? ': any[]' : ''}` };
  }
  const names = ORDINALS.slice(0, last + 1).map((ordinal, index) => {
    if (!needs.includes(index)) return nameFor(`_${ordinal}`);
    const isCallback = effects.some(({ family, needs: need }) => family === 'callback' && need === index);
    return nameFor(
      isCallback && needs.every((need) => need === index || need === undefined)
        ? 'callback'
        : last === 0
          ? 'arg'
          : ordinal,
    );
  });
  const text = names.map((name) => name + (isTyped ? ': any' : '')).join(', ');
  return { all: raw('arguments'), at: (index) => raw(names[index]!), text };
}

/** sinon tries the longest list of arguments first, then the latest, and then the rules for one call. */
const inOrderOfTrial = (rules: readonly Rule[]): Rule[] => [
  ...rules
    .filter(({ when }) => when)
    .reverse()
    .sort((a, b) => b.when!.length - a.when!.length || Number(b.nth !== undefined) - Number(a.nth !== undefined)),
  ...rules.filter(({ when, nth }) => !when && nth !== undefined),
];

/** Rules whose first arguments are different literals, or that each take one call, exclude each other, so they can stay as they were written. */
function areExclusive(rules: readonly Rule[]): boolean {
  if (rules.every(({ when, nth }) => when && nth !== undefined)) return true;
  const firsts = rules.map(({ when }) => (when?.[0] && 'value' in when[0] ? when[0].value : rules));
  return !firsts.includes(rules) && new Set(firsts).size === rules.length;
}

export function printImplementation(implementation: Implementation, writer: Writer): Piece[] {
  const { rules, previous, substitutions, at } = implementation;
  const { file, semicolon } = writer;
  const parameters = parametersFor(implementation, file.isTypeScript);
  const print = (code: Code): Piece[] => writer.print(code, at, substitutions, Binds.argument);
  const actionsOf = ({ effects }: Rule): Action[] =>
    effects.map((effect, index) => ({
      code: effect.run(parameters),
      outcome: index < effects.length - 1 ? 'dropped' : effect.outcome,
    }));
  const conditional = rules.filter(isConditional);
  const branches = (areExclusive(conditional) ? conditional : inOrderOfTrial(conditional)).map((rule) => ({
    test: implementation.testsOf(rule, parameters).flatMap((test, i) => [i > 0 ? ' && ' : '', ...print(test)]),
    actions: actionsOf(rule),
  }));
  const isFunction =
    implementation.isFunction || rules.some(({ effects }) => effects.some(({ needsThis }) => needsThis));
  const usual = rules.find((rule) => !isConditional(rule));
  const passOn = js([`${previous} && ${previous}${isFunction ? '.apply(this, ' : '(...'}`, ')'], parameters.all);
  const rest = usual ? actionsOf(usual) : [{ code: previous ? passOn : UNDEFINED }];

  const result = file.isTypeScript ? ': any' : '';
  const self = file.isTypeScript && isFunction ? ['this: any'] : [];
  const list = `(${[...self, parameters.text].filter(Boolean).join(', ')})${result}`;
  const head = isFunction ? `function ${list} ` : `${list} => `;
  const lengthOf = (pieces: readonly Piece[]): number =>
    pieces.reduce(
      (sum: number, piece) => sum + (typeof piece === 'string' ? piece.length : piece.end! - piece.start!),
      0,
    );
  const isValue = (actions: readonly Action[]): boolean => actions.length === 1 && !actions[0]!.outcome;
  if (!isFunction && branches.length <= 1 && isValue(rest) && branches.every(({ actions }) => isValue(actions))) {
    const [branch] = branches;
    if (!branch) return [head, ...print(js`() => ${rest[0]!.code}`).map((piece, i) => (i === 0 ? '' : piece))];
    const choice = ['(', ...branch.test, ' ? ', ...print(branch.actions[0]!.code), ' : ', ...print(rest[0]!.code), ')'];
    if (lengthOf(choice) <= LONGEST_LINE) return [head, ...choice];
  }

  const outside = file.lines.breakAt(at.start!);
  const inside = outside + file.lines.indentUnit;
  const statementsOf = (actions: readonly Action[], isBranch: boolean): Piece[][] => [
    ...actions.map(({ code, outcome }) => [
      outcome === 'dropped' ? '' : outcome ? 'throw ' : 'return ',
      ...print(code),
      semicolon,
    ]),
    ...(isBranch && actions.at(-1)!.outcome === 'dropped' ? [[`return undefined${semicolon}`]] : []),
  ];
  const lines = branches.map(({ test, actions }): Piece[] => {
    const statements = statementsOf(actions, true);
    const body =
      statements.length === 1 && BARE_IF.test(file.text)
        ? statements[0]!
        : ['{', ...statements.flatMap((each) => [inside + file.lines.indentUnit, ...each]), inside, '}'];
    return ['if (', ...test, ') ', ...body];
  });
  return [head, '{', ...[...lines, ...statementsOf(rest, false)].flatMap((line) => [inside, ...line]), outside, '}'];
}
