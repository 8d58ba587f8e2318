// Tells whether an expression in a test can be moved to where the test is defined.
import type { Context } from '../../model/site';
import { groupsOutwards, type Definition } from '../../model/suites/suite-tree';
import { isWrittenOnce, writesOf } from '../../syntax/analysis/variables';
import { assignmentTo, closest, isCall, isFunction, isLoop, isMember, isPlainLiteral } from '../../syntax/ast';
import { lastName, memberOn, parentOf, uncast, type Identifier, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';
import { accessesIn, PROJECT } from './value-accesses';

const changesProcess = perObject((file: SourceFile): boolean =>
  file.scopes.free('process').some((id) => {
    let node: Node = id;
    for (let member = memberOn(node); member; member = memberOn(node)) node = member;
    const parent = parentOf(node)!;
    const isWhole = node === id || lastName(node) === 'env';
    return isWhole || !!assignmentTo(node) || (parent.type === 'UnaryExpression' && parent.operator === 'delete');
  }),
);

const PURE_CALLS = /^(Number|parseInt|parseFloat|Boolean|String|max|min|round|ceil|floor|startsWith|includes)$/;
const BUILT_INS =
  /^(undefined|parseInt|parseFloat|Number|Boolean|String|Math|Object|Array|Symbol|Map|Set|Weak\w+|Proxy|Reflect|BigInt|Buffer|Intl|Promise|\w+Array)$/;

function holdsAt(id: Identifier, at: Node, file: SourceFile): boolean {
  const binding = file.scopes.bindingOf(id);
  if (binding !== file.scopes.visibleAt(id.name, at)) return false;
  if (!binding) return id.name === 'process' ? !changesProcess(file) : BUILT_INS.test(id.name);
  const [write] = writesOf(binding);
  if (!isWrittenOnce(binding) || !binding.declarations.includes(write!)) return false;
  if (/^(import|function|param)$/.test(binding.kind)) return true;
  // A `var` in a loop has its last value by the time that a test runs.
  const around = closest(write!, (node) => isFunction(node) || isLoop(node));
  return write!.end! <= at.start! && (binding.kind !== 'var' || !around || isFunction(around));
}

/**
 * Whether an expression in a test has the same value at `at`, while tests are being defined. With `trustsObjects`, the
 * properties of a constant are taken not to change in between.
 */
export function isFixedAt(expression: Node, at: Node, file: SourceFile, trustsObjects: boolean): boolean {
  const node = uncast(expression);
  const areFixed = (...parts: Node[]): boolean => parts.every((part) => isFixedAt(part, at, file, trustsObjects));
  if (isMember(node)) {
    const isOfVariable = node.object.type === 'Identifier' && !!file.scopes.bindingOf(node.object);
    return (trustsObjects || !isOfVariable) && areFixed(node.object, ...(node.computed ? [node.property] : []));
  }
  if (isCall(node)) return PURE_CALLS.test(lastName(node.callee) ?? '') && areFixed(node.callee, ...node.arguments);
  switch (node.type) {
    case 'Identifier':
      return holdsAt(node, at, file);
    case 'UnaryExpression':
      return node.operator !== 'delete' && areFixed(node.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return areFixed(node.left, node.right);
    case 'ConditionalExpression':
      return areFixed(node.test, node.consequent, node.alternate);
    default:
      return isPlainLiteral(node);
  }
}

/** The variables that the machine sets, and no test. */
const OF_THE_MACHINE = /^(CI|CONTINUOUS_INTEGRATION|TRAVIS\w*|APPVEYOR\w*|CIRCLE\w*|GITHUB_ACTIONS|GITLAB_CI|OS|HOME)$/;
const ENVIRONMENT_VARIABLE = /\bprocess\.env(?:\.|\[['"])?(\w*)/g;

/** Whether an expression in a test or hook reads an environment variable that a hook before it may have set. */
export function mayBeSetByHook(expression: Node, reader: Definition, { file, packageInfo }: Context): boolean {
  const variablesIn = (text: string): string[] => [...text.matchAll(ENVIRONMENT_VARIABLE)].map((found) => found[1]!);
  const names = variablesIn(file.textOf(expression)).filter((name) => !OF_THE_MACHINE.test(name));
  if (names.length === 0) return false;
  const isSetBy = (text: string): boolean =>
    names.some((name) => new RegExp(`\\b${name}['"\\]]*\\s*[|?]*=[^=]`).test(text));
  if (packageInfo.shared.some(({ text }) => isSetBy(text))) return true;
  const runsEarlier = ({ role, group, node }: Definition): boolean => {
    if (!role.startsWith('before')) return false;
    if (role === reader.role) return group !== reader.group || node.start! < reader.node.start!;
    return reader.role !== 'beforeAll';
  };
  const callsOut = ({ body }: Definition): boolean =>
    !!body &&
    (/\brequire\(|\bimport\(/.test(file.textOf(body)) ||
      accessesIn(body, file).some(({ reach, name }) =>
        reach === PROJECT ? name !== 'process' : /env/.test(reach ?? ''),
      ));
  return groupsOutwards(reader.group).some(({ children }) =>
    children.some((hook) => runsEarlier(hook) && callsOut(hook)),
  );
}
