// Follows the list that `getCalls()` gives, to see whether more than the arguments is read from its records.
import { ITEM_CALLBACKS } from '../../../syntax/analysis/data-flow';
import { isWrittenOnce, readsOf } from '../../../syntax/analysis/variables';
import { callOf, isFunction, keyName, memberName, memberOn, parentOf, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** The members and patterns that read `args`. Undefined if a record is used in any other way. */
type ArgsReads = Node[] | undefined;

type Follow = (node: Node, file: SourceFile) => ArgsReads;

const together = (all: readonly ArgsReads[]): ArgsReads =>
  all.every((reads): reads is Node[] => !!reads) ? all.flat() : undefined;

function throughVariable(target: Node, follow: Follow, file: SourceFile): ArgsReads {
  const binding = target.type === 'Identifier' && !target.typeAnnotation ? file.scopes.bindingOf(target) : undefined;
  if (!binding || !isWrittenOnce(binding) || /^Export/.test(parentOf(parentOf(parentOf(target)!)!)?.type ?? ''))
    return undefined;
  return together(readsOf(binding).map((read) => follow(read, file)));
}

/** For the variable, parameter or pattern that is given a record. */
function ofTarget(target: Node, file: SourceFile): ArgsReads {
  if (target.type !== 'ObjectPattern') return throughVariable(target, ofRecord, file);
  return !target.typeAnnotation && target.properties.every((each) => keyName(each) === 'args')
    ? target.properties
    : undefined;
}

function ofRecord(record: Node, file: SourceFile): ArgsReads {
  const parent = parentOf(record)!;
  if (parent.type === 'VariableDeclarator') return ofTarget(parent.id, file);
  const member = memberOn(record);
  return member && memberName(member) === 'args' ? [member] : undefined;
}

export function argsReadFrom(list: Node, file: SourceFile): ArgsReads {
  const parent = parentOf(list)!;
  if (parent.type === 'VariableDeclarator') return throughVariable(parent.id, argsReadFrom, file);
  if (parent.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration')
    return ofTarget(parent.left.declarations[0]!.id, file);
  const member = memberOn(list);
  if (!member) return undefined;
  const name = memberName(member);
  if (name === 'length') return [];
  if (name === undefined || /^\d+$/.test(name)) return ofRecord(member, file);
  const call = callOf(member);
  if (!call) return undefined;
  if (/^(at|pop|shift)$/.test(name)) return ofRecord(call, file);
  if (name === 'slice') return argsReadFrom(call, file);
  const [callback] = call.arguments;
  // A third parameter is given the list.
  if (!ITEM_CALLBACKS.test(name) || !isFunction(callback) || callback.params.length > 2) return undefined;
  if (/\barguments\b/.test(file.textOf(callback))) return undefined;
  const result = name === 'filter' ? argsReadFrom(call, file) : /^find(Last)?$/.test(name) ? ofRecord(call, file) : [];
  return together([callback.params[0] ? ofTarget(callback.params[0], file) : [], result]);
}
