// Rewrites a chain with `withArgs` as one implementation that looks at its arguments.
import { array, js, raw, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Site } from '../../../model/site';
import { statementOf } from '../../../model/suites/functions';
import { hasEffects, mayChangeState } from '../../../syntax/analysis/effects';
import { hasSpread, isStatementList, parentOf, withCasts, type Call, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { Piece } from '../../../syntax/edit/edits';
import { isEqual } from '../asymmetric';
import { canBeDeferred, sitesOf, type JasmineContext } from '../sites';
import type { Spies, Strategy } from './find';
import type { Originals } from './originals';
import { thrownBy } from './strategies';

const { edit, keep } = sitesOf('mock');

const arePrimitive = ({ arguments: values }: Call, { syntax }: JasmineContext): boolean =>
  !hasSpread(values) && values.every((value) => isWithin(syntax.kindsOf(value), Kind.primitive));

function conditionOf(withArgs: Call, args: Code, context: JasmineContext): Code {
  const values = withArgs.arguments;
  if (!arePrimitive(withArgs, context)) return isEqual(args, array(values));
  const tests = [
    js`${args}.length === ${raw(values.length)}`,
    ...values.map((value, i) => js`${args}[${raw(i)}] === ${value}`),
  ];
  // Not as holes, which would get parentheses.
  const strings = tests.reduce<string[]>(
    (all, { strings: [first, ...rest] }) => [
      ...all.slice(0, -1),
      all.length > 0 ? `${all.at(-1)} && ${first}` : first!,
      ...rest,
    ],
    [],
  );
  return js(strings, ...tests.flatMap(({ holes }) => holes));
}

/** The statement that carries a strategy out. `original` is the real method. */
function statementFor({ name, call }: Strategy, args: Code, original: () => Code, context: JasmineContext): Code {
  const value = call.arguments[0] ?? raw('undefined');
  if (name === 'throwError') return js`throw ${thrownBy(call.arguments[0], context).error}`;
  if (name === 'callFake' || name === 'callThrough')
    return js`return ${name === 'callFake' ? value : original()}.apply(this, ${args})`;
  if (name === 'resolveTo') return js`return Promise.resolve(${value})`;
  return name === 'rejectWith' ? js`return Promise.reject(${value})` : js(['return ', ''], value);
}

function obstacleTo(chain: readonly Strategy[], spies: Spies): string | undefined {
  const { file } = spies.context;
  const [first, last] = [chain[0]!, chain.at(-1)!];
  const values = chain.flatMap(({ call, withArgs }) => [...call.arguments, ...(withArgs?.arguments ?? [])]);
  if (isCoffee(file) || chain.some(({ name }) => name === 'returnValues'))
    return 'A mock has no strategy by arguments.';
  const usesThis = (value: Node): boolean => value.type !== 'FunctionExpression' && /\bthis\b/.test(file.textOf(value));
  const isSteady = (value: Node): boolean => canBeDeferred(value, spies.context) || !mayChangeState(value);
  if (!values.every(isSteady) || values.some(usesThis))
    return 'Its values would be evaluated at each call. Put each in a const first.';
  const comesLater = (other: Strategy): boolean =>
    !other.withArgs && !other.maker && other.call.start! > last.call.end!;
  if (spies.othersFor(last).some(comesLater)) return 'A later strategy for all other arguments would replace it.';
  if (first.maker) return undefined;
  const statement = statementOf(last.call);
  const canBuildOn = statement && isStatementList(parentOf(statement)) && !hasEffects(first.spy, file);
  return canBuildOn && chain.every(({ withArgs }) => withArgs)
    ? undefined
    : 'Make it a statement of its own, on a variable.';
}

/** `chain` holds all the strategies that are chained to one expression. */
export function withArgsSite(chain: readonly Strategy[], spies: Spies, originals: Originals): Site {
  const { context } = spies;
  const { file } = context;
  const { spy, maker } = chain[0]!;
  const end = chain.at(-1)!.call;
  const isThrough = ({ name }: Strategy): boolean => name === 'callThrough';
  const startsThrough = !maker && spies.othersFor(chain[0]!).some((other) => other.maker && isThrough(other));
  const original = originals.of(spy);
  const lacksOriginal = !original && (startsThrough || chain.some(isThrough));
  const reason = obstacleTo(chain, spies) ?? (lacksOriginal ? 'The real method is not in sight.' : undefined);
  if (reason) return keep(end, 'withArgs', `${reason} Or write one callFake that looks at its arguments.`);

  function apply(writer: Writer): void {
    const { edits, names, semicolon } = writer;
    const args = raw(names.parameter('args', end));
    const print = (code: Code): Piece[] => writer.print(code, end);
    const carryOut = (each: Strategy): Piece[] => print(statementFor(each, args, () => original!(writer), context));
    const cases = chain.flatMap((each) =>
      each.withArgs ? [['if (', ...print(conditionOf(each.withArgs, args, context)), ') ', ...carryOut(each)]] : [],
    );
    const usual = chain.findLast(({ withArgs }) => !withArgs);
    const before = maker ? undefined : names.declare('otherwise', end);
    let last: Piece[] = [`throw new Error(${writer.quote('No strategy for these arguments')})`];
    if (before) last = [`return ${before}${file.isTypeScript ? '!' : ''}.apply(this, `, ...print(args), ')'];
    else if (usual) last = carryOut(usual);

    const outside = file.lines.breakAt(end.start!);
    const body = [...cases, last].flatMap((line) => [outside + file.lines.indentUnit, ...line, semicolon]);
    const parameters = file.isTypeScript ? ['this: any, ...', ...print(args), ': any'] : ['...', ...print(args)];
    const owner: Node = withCasts(spy);
    const dot = file.text.indexOf('.', file.nextToken(owner.end!));
    const start = file.text.slice(0, dot).trimEnd().length;
    edits.replace(
      { start, end: end.end! },
      '.mockImplementation(function (',
      ...parameters,
      ') {',
      ...body,
      outside,
      '})',
    );
    if (!before) return;
    const fallback = startsThrough ? [' || ', ...print(original!(writer))] : [];
    const statement = statementOf(end)!;
    const declaration = [`const ${before} = `, ...print(js`${owner}.getMockImplementation()`), ...fallback];
    edits.replace(
      statement,
      ...declaration,
      semicolon || (file.lines.startsLine(statement.start!) ? '' : ';'),
      outside,
      statement,
    );
  }
  const areExact = chain.every(({ withArgs }) => !withArgs || arePrimitive(withArgs, context));
  // A spy with no strategy for the other arguments threw on them.
  const hasUsual = !!maker || spies.othersFor(chain[0]!).some(({ withArgs }) => !withArgs);
  return edit(end, 'withArgs', apply, {
    edges: [
      ...(areExact ? [] : (['prototype', 'undefined-key'] as const)),
      ...(hasUsual ? [] : (['thrown-value'] as const)),
    ],
  });
}
