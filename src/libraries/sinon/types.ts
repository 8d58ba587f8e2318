// sinon's types as the target's.
import { js, MOCKS, raw, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import type { Use } from '../../model/library/bindings';
import { readsOf } from '../../syntax/analysis/variables';
import {
  callOf,
  callTaking,
  closest,
  isCast,
  nodeTest,
  keyName,
  lastName,
  memberOn,
  parentOf,
  rootOf,
  type Call,
  type Node,
} from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { isSpy, type Made } from './flow/made';
import type { Spies } from './flow/spies';
import { isReplacedValue } from './properties';
import type { Holders } from './undo/holders';

/** The types of the target's own package take one function, and the global ones a result and arguments. */
const takesFunction = ({ target, options }: Writer): boolean =>
  !!target.mocks || options.globals === 'import' || !target.hasGlobals;

function rewriteTypeArguments(list: Node & { params: Node[] }, writer: Writer): void {
  const [args, result = 'any'] = list.params;
  const pieces: Piece[] = takesFunction(writer)
    ? ['<(...args: ', args!, ') => ', result, '>']
    : ['<', result, ', ', args!, '>'];
  writer.edits.replace(list, ...pieces);
}

/** Rewrites the type arguments of a call that makes a spy. False if it has none. */
export function typeArgumentsOf(
  { typeParameters, arguments: [owner] }: Call,
  replaces: boolean,
  writer: Writer,
): boolean {
  if (!typeParameters) return false;
  if (!replaces) rewriteTypeArguments(typeParameters, writer);
  else {
    writer.edits.remove(typeParameters);
    writer.replace(owner!, js`${owner!} as any`);
  }
  return true;
}

/** The name of the type that a use is, and the node that spells it. */
export function typeAt({ node, origin }: Use): { name: string; node: Node } | undefined {
  const parent = parentOf(node)!;
  if (parent.type === 'TSQualifiedName') return { name: parent.right.name, node: parent };
  return /^sinon\.Sinon/.test(origin) ? { name: origin.slice('sinon.'.length), node } : undefined;
}

const isTypePart = nodeTest(
  'TSTypeReference',
  'TSTypeAnnotation',
  'TSTypeParameterInstantiation',
  'TSArrayType',
  'TSUnionType',
  'TSIntersectionType',
  'TSParenthesizedType',
);

/** What the variable, property or cast that has a type may hold. `isCallable`: the code needs it to be a function. */
function typedBy(name: Node, spies: Spies): { made: readonly Made[]; isCallable: boolean } {
  const { own, file } = spies;
  const owner = closest(name, (node) => !isTypePart(node))!;
  if (isCast(owner)) {
    const { made } = spies.spyAt(owner.expression);
    return { made, isCallable: true };
  }
  const binding = owner.type === 'Identifier' ? file.scopes.bindingOf(owner) : undefined;
  const key = keyName(owner);
  const held = binding ? own.sourcesOf(owner).made : key === undefined ? [] : own.named(key);
  const isForMocks = (read: Node): boolean => {
    const taker = callTaking(read);
    return (
      !callOf(read) &&
      (!!memberOn(read) || (!!taker && /expect|assert|sinon/i.test(lastName(rootOf(taker.callee)) ?? '')))
    );
  };
  const made = held.length > 0 ? held : spies.all.filter(isSpy);
  return { made, isCallable: !!binding && binding.kind !== 'param' && !readsOf(binding).every(isForMocks) };
}

export function addTypeSites(spies: Spies, holders: Holders): void {
  const { target, options } = spies.context;
  for (const use of spies.own.trace.uses) {
    const { name, node } = typeAt(use) ?? {};
    if (!name || !node || spies.claimed.has(use.node)) continue;
    const holder = /^Sinon(Sandbox|FakeTimers)$/.test(name) ? holders.holderOfType(node) : undefined;
    if (holder) {
      holders.keepWith(holder, use);
      continue;
    }
    const { made, isCallable } = typedBy(node, spies);
    const ties = made.flatMap((each) => each.ties);
    const isMock =
      /^Sinon(Stub|Spy|StubbedMember|SpiedMember)$/.test(name) && parentOf(node)!.type === 'TSTypeReference';
    if (!isMock || name.endsWith('Member') || target.mockPackage || made.some((each) => isReplacedValue(each, spies))) {
      const isOfSpies = !/Sandbox|Timers|Server|Mock|Expectation|Matcher|XMLHttp/.test(name);
      const clocks = name.endsWith('Timers')
        ? spies.all.filter(({ kind }) => kind === 'clock').flatMap((each) => each.ties)
        : [];
      spies.keep(
        node,
        'type',
        `${TARGET} has no type like \`${name}\` here. Replace it by hand.`,
        isOfSpies ? ties : clocks,
      );
      continue;
    }
    const isCasted = isCast(closest(node, (each) => each.type !== 'TSTypeReference')!);
    const isMethod = made.some(({ replaces }) => replaces) && !isCasted;
    if (isMethod && isCallable && !target.mocks) {
      spies.keep(
        node,
        'type',
        `The variable is used as a function, which the type of ${TARGET}'s spyOn is not. Use the method itself there.`,
        ties,
      );
      continue;
    }
    const own = target.mocks?.types[isMethod && !isCallable ? 'method' : 'mock'];
    const { typeParameters } = parentOf(node) as { typeParameters?: Node & { params: Node[] } };
    const usesPackage = !own && options.globals === 'import';
    const anyFunction = usesPackage && !typeParameters ? '<(...args: any[]) => any>' : '';
    const type: Code = own
      ? raw(own)
      : js(['', `.${isMethod ? (usesPackage ? 'SpiedFunction' : 'SpyInstance') : 'Mock'}${anyFunction}`], MOCKS);
    const apply = (writer: Writer): void => {
      writer.replace(node, type);
      if (typeParameters) rewriteTypeArguments(typeParameters, writer);
    };
    spies.edit(node, 'type', ties, apply, { use });
  }
}
