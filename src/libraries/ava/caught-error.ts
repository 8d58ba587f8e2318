// `throws` hands back the error, and the targets' matchers do not. Where that is used, the error is caught in a variable.
import { expectation, type Expectation } from '../../code/assertion';
import { js, raw, type Code } from '../../code/code';
import { printAssertion } from '../../code/print/layout';
import type { Writer } from '../../code/writer';
import { isWithin, Kind } from '../../evidence/kinds';
import { candidate, type Candidate, type Need } from '../../model/candidate';
import type { Context } from '../../model/site';
import { hasEffects } from '../../syntax/analysis/effects';
import { returnedBy } from '../../syntax/analysis/functions';
import {
  contains,
  isCall,
  isCast,
  isFunction,
  isMember,
  isOneOf,
  isStatementList,
  parentOf,
  type Node,
  type Range,
} from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { shiftLines } from '../../syntax/edit/shift-lines';
import type { SourceFile } from '../../syntax/source-file';
import type { ObjectCall, WholeSite } from '../shared/object-assertions/rule';
import type { ErrorMatchers } from '../shared/rules/expected-error';
import { needsSoftening } from '../shared/soft';
import { expectedBy } from './expectations';

const OUT_OF_PLACE = 'Its error is used within an expression. Put the error in a variable first.';

/** The statement in which nothing with effects comes before the node, and nothing decides whether it is evaluated. */
function statementOpenedBy(node: Node, file: SourceFile): Node | undefined {
  const parent = parentOf(node)!;
  if (isOneOf(parent, 'ExpressionStatement', 'ReturnStatement', 'VariableDeclaration'))
    return isStatementList(parentOf(parent)) &&
      (parent.type !== 'VariableDeclaration' || parent.declarations[0] === node)
      ? parent
      : undefined;
  const isFirst =
    isCast(parent) ||
    isOneOf(parent, 'VariableDeclarator', 'UnaryExpression') ||
    (parent.type === 'AssignmentExpression' && !hasEffects(parent.left, file)) ||
    (parent.type === 'BinaryExpression' && parent.left === node) ||
    (isMember(parent) && parent.object === node) ||
    (isCall(parent) && (parent.callee === node || (parent.arguments[0] === node && !hasEffects(parent.callee, file))));
  return isFirst ? statementOpenedBy(parent, file) : undefined;
}

function matchersOn(error: Code): ErrorMatchers {
  const by =
    (subject: Code, matcher: string) =>
    (wanted: Code): Expectation =>
      expectation(subject, false, matcher, wanted);
  return {
    ofClass: by(error, 'toBeInstanceOf'),
    withMessage: by(js`${error}.message`, 'toMatch'),
    matching: by(error, 'toEqual'),
  };
}

/** The `try` block that runs the subject. A plain arrow gives up its own body for that. */
function tryBlock(subject: Node, isAsync: boolean, statement: Node, { syntax }: Context, writer: Writer): Piece[] {
  const { file, semicolon } = writer;
  const { lines } = file;
  const isInlined =
    subject.type === 'ArrowFunctionExpression' && subject.params.length === 0 && (isAsync || !subject.async);
  if (
    isInlined &&
    subject.body.type === 'BlockStatement' &&
    returnedBy(subject, file).length === 0 &&
    !/\breturn\b/.test(file.textOf(subject))
  )
    return [subject.body];
  const isCalled = !isAsync || isWithin(syntax.kindsOf(subject), Kind.function);
  const isBody = isInlined && isOneOf(subject.body, 'CallExpression', 'NewExpression');
  const code = isBody ? subject.body : isCalled ? js`${subject}()` : subject;
  const indent = lines.indentAt(statement.start!);
  shiftLines(subject, lines.indentAt(subject.start!), indent + lines.indentUnit, writer);
  const pieces = writer.print(isAsync ? js`await ${code}` : code, statement);
  const outside = lines.breakAt(statement.start!);
  const isAmbiguous = !isAsync && !isBody && isFunction(subject) && subject.type === 'FunctionExpression';
  return [
    `{${outside}${lines.indentUnit}`,
    ...(isAmbiguous ? ['(', subject, ')()'] : pieces),
    `${semicolon}${outside}}`,
  ];
}

/** `isAsync`: the subject is a promise, or gives one. */
export function caughtError(check: ObjectCall, isAsync: boolean): WholeSite | string {
  const { call, args, context, major, isBody } = check;
  const { file, syntax, objectTests } = context;
  const value = isAsync ? parentOf(call)! : call;
  const statement = isAsync && value.type !== 'AwaitExpression' ? undefined : statementOpenedBy(value, file);
  const others = objectTests!.receivers.flatMap(({ uses, handovers }) => [
    ...uses.map((use) => use.call ?? use.node),
    ...handovers.map((each) => each.call),
  ]);
  const isInSite = others.some(
    (other) => other !== call && contains(other, call) && !!statement && contains(statement, other),
  );
  // Within another site, its arguments are moved as text, and edits that come later would miss them.
  if (!statement || (isInSite && others.some((other) => other !== call && contains(call, other)))) return OUT_OF_PLACE;

  const candidatesFor = (error: Code): Candidate[] | string => {
    const anything = [candidate(expectation(error, false, 'toBeDefined'), 'thrown-value')];
    const expected = expectedBy(matchersOn(error), args.at(1), anything, major, context);
    return typeof expected === 'string' ? expected : expected.candidates;
  };
  const isShown = ({ value: code, kinds }: Need): boolean =>
    'start' in code && isWithin(syntax.kindsOf(code as Node), kinds);
  const all = candidatesFor(raw('error'));
  if (typeof all === 'string') return all;
  const index = all.findIndex(({ needs, onlyIfObserved }) => !onlyIfObserved && needs.every(isShown));
  if (index < 0) return 'What it asks of the error depends on the type of a value. Write that value in place.';
  const risks = all[index]!.risks.filter(({ unless }) => !unless.some((needs) => needs.every(isShown)));
  const [subject] = args;
  // Calling what is no function throws too, and so does an async subject before it gives its promise.
  const isPlain = isAsync
    ? isWithin(syntax.kindsOf(subject), Kind.promise)
    : isWithin(syntax.kindsOf(subject), Kind.function);
  const edges = [...new Set([...risks.map(({ edge }) => edge), ...(isPlain ? [] : ['subject-type' as const])])];
  const isSoft = context.target.hasSoftAssertions && needsSoftening(call, context, isBody);

  function apply(writer: Writer): void {
    const { edits, names, semicolon } = writer;
    const holder = parentOf(value)!;
    const isOwnDeclaration = statement!.type === 'VariableDeclaration' && statement!.declarations.length === 1;
    const id =
      isOwnDeclaration && holder.type === 'VariableDeclarator' && holder.id.type === 'Identifier'
        ? holder.id
        : undefined;
    const name = id?.name ?? names.declare('error', call);
    const thrown = name === 'thrown' ? 'caught' : 'thrown';
    const outside = file.lines.breakAt(statement!.start!);
    const [assertion] = (candidatesFor(raw(name)) as Candidate[])[index]!.assertions;
    const keyword = id && statement!.type === 'VariableDeclaration' && statement!.kind === 'var' ? 'var' : 'let';
    const pieces = [
      `${keyword} ${name}${file.isTypeScript ? ': any' : ''}${semicolon}${outside}try `,
      ...tryBlock(subject, isAsync, statement!, context, writer),
      ` catch (${thrown}) {${outside}${file.lines.indentUnit}${name} = ${thrown}${semicolon}${outside}}${outside}`,
      ...printAssertion(assertion!, call, writer, { isSoft }),
      semicolon,
    ];
    if (id) return edits.replaceWith(statement!, pieces);
    if (!isInSite) {
      const [before, after] = [
        { start: statement!.start!, end: value.start! },
        { start: value.end!, end: statement!.end! },
      ];
      return edits.replace(statement!, ...pieces, outside, before, name, after);
    }
    const text = pieces.map((piece) => (typeof piece === 'string' ? piece : edits.render(piece as Range))).join('');
    edits.insert(statement!.start!, text + outside);
    edits.replace(value, name);
  }
  return {
    kind: 'edit',
    node: call,
    edges,
    canOnlyFail: isPlain && risks.every(({ canOnlyFail }) => canOnlyFail),
    apply,
  };
}
