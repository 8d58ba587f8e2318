import { MOCKS, js } from '../../../code/code';
import { callOf, closest, parentOf, type Node } from '../../../syntax/ast';
import type { Use } from '../../../model/library-bindings';
import { kept, type Context, type Site } from '../../../model/site';
import { holdsTests } from '../../../model/holds-tests';
import { doubtOf, type Origins, type Spies } from './origins';

const NOT_IN_JEST_MOCK = 'The jest-mock package has no such function. Restore or inspect each spy itself.';

function restoreSpies(use: Use, replaced: Origins, spies: Spies, context: Context): Site {
  const call = callOf(use.node);
  const site = { node: call ?? use.node, rule: 'expect1/restoreSpies', ties: spies.tie(replaced) };
  const servesOthers = !holdsTests(context.file.text) && context.isNeeded('expect1:spyOn');
  const reason =
    doubtOf(use) ??
    (context.target.mockPackage ? NOT_IN_JEST_MOCK : undefined) ??
    (servesOthers
      ? 'It also restores the spies of other files, which stay on expect@1. Move it into those files.'
      : undefined);
  if (reason) return { ...site, kind: 'kept', reason };
  const code = call ? js`${MOCKS}.restoreAllMocks` : js`() => ${MOCKS}.restoreAllMocks()`;
  return { ...site, kind: 'edit', uses: [use], apply: (writer) => writer.replace(use.node, code) };
}

function isSpy(use: Use, spies: Spies, context: Context): Site {
  const call = callOf(use.node);
  const origins = call?.arguments[0] ? spies.originsOf(call.arguments[0]) : spies.any;
  const site = { node: call ?? use.node, rule: 'expect1/isSpy', ties: spies.tie(origins.isOpen ? spies.any : origins) };
  const isElsewhere = origins.isForeign || (origins.isOpen && spies.all.length === 0);
  const reason =
    doubtOf(use) ??
    (context.target.mockPackage ? NOT_IN_JEST_MOCK : undefined) ??
    (isElsewhere ? 'The spy is made in another file. Migrate the two by hand, together.' : undefined);
  if (reason) return { ...site, kind: 'kept', reason };
  // Given null or 0, `isSpy` returns that, and Jest false.
  const edges = origins.spies.length > 0 && !origins.isOpen ? [] : (['subject-type'] as const);
  return {
    ...site,
    kind: 'edit',
    edges,
    uses: [use],
    apply: (writer) => writer.replace(use.node, js`${MOCKS}.isMockFunction`),
  };
}

function spyType(use: Use, name: Node, spies: Spies, context: Context): Site {
  const site = { node: name, rule: 'expect1/Spy', ties: spies.tie(spies.any) };
  if (context.target.mockPackage)
    return { ...site, kind: 'kept', reason: 'Replace it by hand with a type from jest-mock.' };
  const variable = parentOf(closest(name, (node) => node.type === 'TSTypeAnnotation') ?? name)!;
  const held = variable.type === 'Identifier' ? spies.originsOf(variable).spies : spies.all;
  const type = held.some((spy) => spy.replacesMethod) ? js`${MOCKS}.SpyInstance` : js`${MOCKS}.Mock`;
  return { ...site, kind: 'edit', uses: [use], apply: (writer) => writer.replace(name, type) };
}

/** `restoreSpies`, `isSpy`, the type `Spy`, and a maker that is not called in place. */
export function readStatics(uses: readonly Use[], spies: Spies, context: Context): Site[] {
  const replaced: Origins = { spies: spies.all.filter((spy) => spy.replacesMethod), isOpen: false, isForeign: false };
  return uses.flatMap((use): Site | Site[] => {
    const { origin, node } = use;
    const parent = parentOf(node)!;
    if (use.isSetup) return [];
    if (origin === 'expect.restoreSpies') return restoreSpies(use, replaced, spies, context);
    if (origin === 'expect.isSpy') return isSpy(use, spies, context);
    if (origin === 'expect.Spy') return spyType(use, node, spies, context);
    if (parent.type === 'TSQualifiedName' && parent.right.name === 'Spy') return spyType(use, parent, spies, context);
    if (!/\.(createSpy|spyOn)$/.test(origin) || callOf(node)) return [];
    return kept(
      node,
      origin.replace('.', '1/'),
      'It is passed on here, where its spies cannot be followed. Call it in place.',
      spies.tie(spies.any),
    );
  });
}
