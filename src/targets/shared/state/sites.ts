// Moves the state on `this` to variables and objects of the suites. What the target's object for a test can hold is left.
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { groupsOutwards, type DefinitionGroup } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import { memberOn, parentOf, type Node } from '../../../syntax/ast';
import { isOpenEnded } from '../../../syntax/coffee/shapes';
import { groupBy } from '../../../syntax/lists';
import type { StateAccess } from './accesses';
import type { StateObjects } from './objects';
import { planState } from './plan';
import type { StateProperty } from './stateful-suite';
import { asOperand, hasRoomAtTop, isJavaScript, replaceThis } from '../statements';
import { edit, type SuiteContext, type SuiteSite } from '../suite-sites';
import { Declarations } from './declarations';
import type { TestObject } from './test-object';

/** Edits that stand or fall together. */
interface Change {
  nodes: Node[];
  /** The mentions of `this` that it does away with. */
  replaces: Node[];
  /** Where it declares something. */
  groups: DefinitionGroup[];
  apply(writer: Writer, declarations: Declarations): void;
}

function toVariable({ name, writers, accesses, unsourced }: StateProperty): Change {
  const own = accesses.filter((access) => !unsourced.has(access));
  return {
    nodes: own.map(({ member }) => member!),
    replaces: own.map(({ reference }) => reference.node),
    groups: [...writers],
    apply({ edits }, declarations) {
      const local = declarations.name(name, `.${name}`, writers);
      for (const group of writers) declarations.variable(group, local);
      for (const { member } of own) edits.replace(member!, local);
    },
  };
}

/** `state.id = this.id = 1`, `state.id = ++this.id`. */
function mirror({ member }: StateAccess, object: string, { edits }: Writer): void {
  const key = member!.computed ? ['[', member!.property, ']'] : ['.', member!.property];
  const parent = parentOf(member!)!;
  if (parent.type === 'UpdateExpression') edits.replace(parent, object, ...key, ` = ${parent.operator}`, member!);
  else edits.replace(member!, object, ...key, ' = ', member!);
}

const shown = (node: Node): Node => memberOn(node) ?? node;

const toObjects = ({ owners, references, mirrored, bound }: StateObjects): Change => ({
  nodes: [
    ...references.map(({ node }) => shown(node)),
    ...mirrored.map(({ member }) => member!),
    ...bound.map(({ body }) => body!),
  ],
  replaces: references.map(({ node }) => node),
  groups: [...owners.keys()],
  apply(writer, declarations) {
    const { edits } = writer;
    const ownersAround = (group: DefinitionGroup): DefinitionGroup[] =>
      groupsOutwards(group).filter((each) => owners.has(each));
    const names = new Map<DefinitionGroup, string>();
    for (const [depth, groups] of groupBy([...owners.keys()], (group) => ownersAround(group).length)) {
      const hint = depth === 1 ? 'state' : `innerState${depth === 2 ? '' : depth - 1}`;
      const name = declarations.name(hint, hint, groups);
      for (const group of groups) names.set(group, name);
    }
    for (const [group, handsOver] of owners) {
      declarations.object(group, names.get(group)!, names.get(ownersAround(group)[1]!));
      if (handsOver) declarations.handOver(group, names.get(group)!);
    }
    const nameAt = (group: DefinitionGroup): string => names.get(ownersAround(group)[0]!)!;
    for (const { node, invocations } of references) replaceThis(node, nameAt(invocations[0]!.definition.group), writer);
    for (const access of mirrored) mirror(access, nameAt(access.definition.group), writer);
    for (const { body, group } of bound) {
      const fn = isJavaScript(writer.file) || !isOpenEnded(body!) ? asOperand(body!) : ['(', body!, ')'];
      edits.replace(body!, ...fn, `.bind(${nameAt(group)})`);
    }
  },
});

/** In a suite's own function, and in the arrow functions within it, `this` is an object that inherits nothing. */
function ofSuites(references: readonly ThisReference[]): Change[] {
  const direct = references.filter(({ isDirect }) => isDirect);
  return [...groupBy(direct, ({ invocations }) => invocations[0]!.definition.own!)].flatMap(([group, own]) => {
    if (!own.some(({ node }) => memberOn(node))) return [];
    const replaces = own.map(({ node }) => node);
    const apply = (writer: Writer, declarations: Declarations): void => {
      const name = declarations.name('suiteState', `depth ${groupsOutwards(group).length}`, [group]);
      declarations.object(group, name);
      for (const node of replaces) replaceThis(node, name, writer);
    };
    return { nodes: replaces.map(shown), replaces, groups: [group], apply };
  });
}

export function stateSites(
  references: readonly ThisReference[],
  context: SuiteContext,
  testObject: TestObject,
): SuiteSite[] {
  const inSuite = ({ invocations }: ThisReference): boolean =>
    invocations.some(({ definition }) => definition.role === 'suite');
  const inTests = references.filter((each) => !inSuite(each));
  const { variables, objects, lost } = planState(inTests, context, testObject);
  const all = [...variables.map(toVariable), ...objects.map(toObjects), ...ofSuites(references.filter(inSuite))];
  const canApply = ({ groups }: Change): boolean => groups.every(({ scope }) => hasRoomAtTop(scope, context.file));
  const changes = all.filter(canApply);
  for (const node of changes.flatMap(({ replaces }) => replaces)) context.replaced.add(node);

  let isApplied = false;
  const applyAll = (writer: Writer): void => {
    if (isApplied) return;
    isApplied = true;
    const declarations = new Declarations(writer, context, testObject);
    for (const change of changes) change.apply(writer, declarations);
    declarations.write();
  };
  const missing = new Set(lost.map(shown));
  const nodesOf = (some: readonly Change[]): Node[] =>
    some.flatMap(({ nodes }) => nodes).filter((node) => !missing.has(node));
  return [
    ...nodesOf(changes).map((node) => edit(node, 'state', applyAll, { ties: [changes] })),
    ...nodesOf(all.filter((change) => !canApply(change))).map((node) => kept(node, 'state', testObject.byHand)),
    ...[...missing].map((node) => kept(node, 'state', testObject.unset)),
  ];
}
