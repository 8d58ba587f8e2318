// `throws` hands back the error, and the targets' matchers do not. Where that is used, the error is caught in a variable.
import { expectation } from '../../code/assertion';
import { js, quoted } from '../../code/code';
import { printAssertion } from '../../code/print/layout';
import type { Writer } from '../../code/writer';
import { isWithin, Kind } from '../../evidence/kinds';
import type { Context } from '../../model/site';
import { hasEffects } from '../../syntax/analysis/effects';
import { contains, isCall, isCast, isMember, isOneOf, isStatementList, parentOf } from '../../syntax/ast';
import type { Node, Range } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { shiftLines } from '../../syntax/edit/shift-lines';
import type { SourceFile } from '../../syntax/source-file';
import type { ObjectCall, WholeSite } from '../shared/object-assertions/rule';
import { errorCheckOf, type ErrorCheck } from './error-check';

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

/** The `try` block that runs the subject. A plain arrow gives up its own body for that. */
function tryBlock(subject: Node, isAsync: boolean, statement: Node, { syntax }: Context, writer: Writer): Piece[] {
  const { file, semicolon } = writer;
  const { lines } = file;
  const isInlined =
    subject.type === 'ArrowFunctionExpression' && subject.params.length === 0 && (isAsync || !subject.async);
  if (isInlined && subject.body.type === 'BlockStatement' && !/\breturn\b/.test(file.textOf(subject)))
    return [subject.body];
  const isCalled = !isAsync || isWithin(syntax.kindsOf(subject), Kind.function);
  const isBody = isInlined && isOneOf(subject.body, 'CallExpression', 'NewExpression');
  const code = isBody ? subject.body : isCalled ? js`${subject}()` : subject;
  const indent = lines.indentAt(statement.start!);
  shiftLines(subject, lines.indentAt(subject.start!), indent + lines.indentUnit, writer);
  const pieces = writer.print(isAsync ? js`await ${code}` : code, statement);
  const outside = lines.breakAt(statement.start!);
  const isAmbiguous = !isAsync && subject.type === 'FunctionExpression';
  return [
    `{${outside}${lines.indentUnit}`,
    ...(isAmbiguous ? ['(', subject, ')()'] : pieces),
    `${semicolon}${outside}}`,
  ];
}

/** `value` is the call, with its `await`. `isInSite`: it lies within another assertion. */
interface Place {
  value: Node;
  statement: Node;
  isInSite: boolean;
}

function placeOf({ call, context: { file, objectTests } }: ObjectCall, isAsync: boolean): Place | undefined {
  const value = isAsync ? parentOf(call)! : call;
  const statement = isAsync && value.type !== 'AwaitExpression' ? undefined : statementOpenedBy(value, file);
  if (!statement) return undefined;
  const others = objectTests!.receivers
    .flatMap(({ uses, handovers }) => [
      ...uses.map((use) => use.call ?? use.node),
      ...handovers.map((each) => each.call),
    ])
    .filter((other) => other !== call && contains(statement, other));
  const isInSite = others.some((other) => contains(other, call));
  // Within another site, its arguments are moved as text, and edits that come later would miss them.
  return isInSite && others.some((other) => contains(call, other)) ? undefined : { value, statement, isInSite };
}

/** The type in `throws<HttpError>(…)`. Without it, a linter would object to each use of the error. */
function typeGivenTo(call: ObjectCall['call'], file: SourceFile): string | undefined {
  const [type] = (call.typeParameters ?? call.typeArguments)?.params ?? [];
  return type?.type === 'TSTypeReference' ? file.textOf(type) : undefined;
}

function writeTry({ call, args, context }: ObjectCall, place: Place, check: ErrorCheck, writer: Writer): void {
  const { value, statement, isInSite } = place;
  const { file, edits, names, semicolon } = writer;
  const holder = parentOf(value)!;
  const declaration =
    statement.type === 'VariableDeclaration' && statement.declarations.length === 1 ? statement : undefined;
  const id =
    declaration && holder.type === 'VariableDeclarator' && holder.id.type === 'Identifier' ? holder.id : undefined;
  const name = id?.name ?? names.declare('error', call);
  const thrown = name === 'thrownError' ? 'caughtError' : 'thrownError';
  const type = typeGivenTo(call, file);
  const annotation = type ? `!: ${type}` : file.isTypeScript ? ': any' : '';
  const outside = file.lines.breakAt(statement.start!);
  const keyword = id && declaration!.kind === 'var' ? 'var' : 'let';
  const pieces = [
    `${keyword} ${name}${annotation}${semicolon}${outside}try `,
    ...tryBlock(args[0], value !== call, statement, context, writer),
    ` catch (${thrown}) {${outside}${file.lines.indentUnit}${name} = ${thrown}${type ? ` as ${type}` : ''}${semicolon}${outside}}${outside}`,
    ...check.print(name, writer),
    semicolon,
  ];
  if (id) return edits.replaceWith(statement, pieces);
  if (isInSite) {
    const text = pieces.map((piece) => (typeof piece === 'string' ? piece : edits.render(piece as Range))).join('');
    edits.insert(statement.start!, text + outside);
    return edits.replace(value, name);
  }
  const [before, after] = [
    { start: statement.start!, end: value.start! },
    { start: value.end!, end: statement.end! },
  ];
  edits.replace(statement, ...pieces, outside, before, name, after);
}

/** Where no statement can come first, the promise itself is turned round. */
function writeThen({ call, args: [subject], context }: ObjectCall, check: ErrorCheck, writer: Writer): void {
  const { file, edits, names, semicolon } = writer;
  const outside = file.lines.breakAt(call.start!);
  const [inside, innermost] = [outside + file.lines.indentUnit, outside + file.lines.indentUnit.repeat(2)];
  const isCalled = isWithin(context.syntax.kindsOf(subject), Kind.function);
  const name = names.parameter('error', call);
  const unrejected = expectation(quoted('fulfilled'), false, 'toBe', quoted('rejected'));
  edits.replace(
    call,
    ...writer.print(isCalled ? js`${subject}().then` : js`${subject}.then`, call),
    `(${inside}() => `,
    ...printAssertion(unrejected, call, writer, { isSoft: check.isSoft }),
    `,${inside}(${name}${file.isTypeScript ? ': any' : ''}) => {${innermost}`,
    ...check.print(name, writer),
    `${semicolon}${innermost}return ${name}${semicolon}${inside}}${outside})`,
  );
}

/** `isAsync`: the subject is a promise, or gives one. */
export function caughtError(call: ObjectCall, isAsync: boolean): WholeSite | string {
  const place = placeOf(call, isAsync);
  if (!place && !isAsync) return OUT_OF_PLACE;
  const check = errorCheckOf(call);
  if (typeof check === 'string') return check;
  // Calling what is no function throws too, and so does an async subject before it gives its promise.
  const isPlain = isWithin(call.context.syntax.kindsOf(call.args[0]), isAsync ? Kind.promise : Kind.function);
  return {
    kind: 'edit',
    node: call.call,
    edges: [...new Set([...check.risks.map(({ edge }) => edge), ...(isPlain ? [] : ['subject-type' as const])])],
    canOnlyFail: isPlain && check.risks.every(({ canOnlyFail }) => canOnlyFail),
    apply: (writer) => (place ? writeTry(call, place, check, writer) : writeThen(call, check, writer)),
  };
}
