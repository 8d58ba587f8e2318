import type { Writer } from '../../../../code/writer';
import { memberOn, parentOf, type Node } from '../../../../syntax/ast';
import { groupBy } from '../../../../syntax/lists';
import { kept } from '../../../../model/site';
import { hasBlock } from '../functions';
import { chainOf, type Group } from '../suite-tree';
import type { ThisReference } from '../this-references';
import type { MochaSite, SuiteContext } from '../context';
import { asOperand, edit, isJavaScript } from '../text';
import type { Access } from './accesses';
import { Declarations } from './declare';
import type { Objects } from './objects';
import { planState } from './plan';
import type { Property } from './tree';

const BY_HAND = 'Jest shares `this` only between a test and its beforeEach and afterEach. Use a variable of the suite.';
const LOST =
  "Nothing in this suite sets it, and Jest's beforeAll and afterAll get an empty `this`. Use a variable or a module.";

/** Edits that stand or fall together. */
interface Change {
  nodes: Node[];
  /** The mentions of `this` that it does away with. */
  replaces: Node[];
  /** Where it declares something. */
  groups: Group[];
  apply(writer: Writer, declarations: Declarations): void;
}

function toVariable({ name, writers, accesses, unsourced }: Property): Change {
  const own = accesses.filter((access) => !unsourced.has(access));
  return {
    nodes: own.map(({ member }) => member!),
    replaces: own.map(({ receiver }) => receiver.node),
    groups: [...writers],
    apply({ edits }, declarations) {
      const local = declarations.name(name, `.${name}`, writers);
      for (const group of writers) declarations.variable(group, local);
      for (const { member } of own) edits.replace(member!, local);
    },
  };
}

/** `state.id = this.id = 1`, `state.id = ++this.id`. */
function mirror({ member, receiver }: Access, object: string, { file, edits }: Writer): void {
  const key = member!.computed ? `[${file.textOf(member!.property)}]` : `.${file.textOf(member!.property)}`;
  const parent = parentOf(member!)!;
  if (parent.type === 'UpdateExpression') edits.replace(parent, `${object}${key} = ${parent.operator}`, member!);
  else edits.replace(member!, `${object}${key} = `, receiver.node, key);
}

const shown = (node: Node): Node => memberOn(node) ?? node;

const toObjects = ({ owners, receivers, mirrored, bound }: Objects): Change => ({
  nodes: [
    ...receivers.map(({ node }) => shown(node)),
    ...mirrored.map(({ member }) => member!),
    ...bound.map(({ body }) => body!),
  ],
  replaces: receivers.map(({ node }) => node),
  groups: [...owners.keys()],
  apply(writer, declarations) {
    const { edits } = writer;
    const ownersAround = (group: Group): Group[] => chainOf(group).filter((each) => owners.has(each));
    const names = new Map<Group, string>();
    for (const [depth, groups] of groupBy([...owners.keys()], (group) => ownersAround(group).length)) {
      const hint = depth === 1 ? 'state' : `innerState${depth === 2 ? '' : depth - 1}`;
      const name = declarations.name(hint, hint, groups);
      for (const group of groups) names.set(group, name);
    }
    for (const [group, handsOver] of owners) {
      declarations.object(group, names.get(group)!, names.get(ownersAround(group)[1]!));
      if (handsOver) declarations.handOver(group, names.get(group)!);
    }
    const nameAt = (group: Group): string => names.get(ownersAround(group)[0]!)!;
    for (const { node, runs } of receivers) edits.replace(node, nameAt(runs[0]!.definition.group));
    for (const access of mirrored) mirror(access, nameAt(access.run.group), writer);
    for (const { body, group } of bound) edits.replace(body!, ...asOperand(body!), `.bind(${nameAt(group)})`);
  },
});

/** In a suite's own function, and in the arrow functions within it, `this` is an object that inherits nothing. */
function ofSuites(receivers: readonly ThisReference[]): Change[] {
  const direct = receivers.filter(({ isDirect }) => isDirect);
  return [...groupBy(direct, ({ runs }) => runs[0]!.definition.own!)].flatMap(([group, own]) => {
    if (!own.some(({ node }) => memberOn(node))) return [];
    const replaces = own.map(({ node }) => node);
    const apply = ({ edits }: Writer, declarations: Declarations): void => {
      const name = declarations.name('suiteState', `depth ${chainOf(group).length}`, [group]);
      declarations.object(group, name);
      for (const node of replaces) edits.replace(node, name);
    };
    return { nodes: replaces.map(shown), replaces, groups: [group], apply };
  });
}

/** Moves the state on `this` that Jest would lose. What works in Jest as it is, is left alone. */
export function stateSites(receivers: readonly ThisReference[], scene: SuiteContext): MochaSite[] {
  const inSuite = ({ runs }: ThisReference): boolean => runs.some(({ definition }) => definition.role === 'suite');
  const { variables, objects, lost } = planState(
    receivers.filter((each) => !inSuite(each)),
    scene,
  );
  const all = [...variables.map(toVariable), ...objects.map(toObjects), ...ofSuites(receivers.filter(inSuite))];
  const canApply = ({ groups }: Change): boolean =>
    isJavaScript(scene.file) && groups.every(({ scope }) => hasBlock(scope));
  const changes = all.filter(canApply);
  for (const node of changes.flatMap(({ replaces }) => replaces)) scene.replaced.add(node);

  let isApplied = false;
  const applyAll = (writer: Writer): void => {
    if (isApplied) return;
    isApplied = true;
    const declarations = new Declarations(writer);
    for (const change of changes) change.apply(writer, declarations);
    declarations.write();
  };
  const missing = new Set(lost.map(shown));
  const nodesOf = (some: readonly Change[]): Node[] =>
    some.flatMap(({ nodes }) => nodes).filter((node) => !missing.has(node));
  return [
    ...nodesOf(changes).map((node) => edit(node, 'state', applyAll, { ties: [changes] })),
    ...nodesOf(all.filter((change) => !canApply(change))).map((node) => kept(node, 'mocha/state', BY_HAND)),
    ...[...missing].map((node) => kept(node, 'mocha/state', LOST)),
  ];
}
