// The library's own functions and type for spies, and makers that are not called in place.
import { MOCKS, js, raw } from '../../../code/code';
import { callOf, closest, parentOf, type Node } from '../../../syntax/ast';
import type { Use } from '../../../model/library/bindings';
import { kept, type Context, type Site } from '../../../model/site';
import { holdsTests } from '../../../model/holds-tests';
import { uncertainOriginOf, isUseOf, type Origins, type Spies } from './origins';

const missingFromPackage = ({ target: { mockPackage } }: Context): string | undefined =>
  mockPackage && `The ${mockPackage} package has no such function. Restore or inspect each spy itself.`;

function restoreAll(use: Use, replaced: Origins, spies: Spies): Site {
  const { context, vocabulary } = spies;
  const call = callOf(use.node);
  const site = { node: call ?? use.node, rule: spies.rule(vocabulary.exports.restoreAll), ties: spies.tie(replaced) };
  const servesOthers =
    !holdsTests(context.file.text) && context.isNeeded(`${vocabulary.name}:${vocabulary.exports.replaceMethod}`);
  const reason =
    uncertainOriginOf(use) ??
    missingFromPackage(context) ??
    (servesOthers
      ? `It also restores the spies of other files, which stay on ${vocabulary.title}. Move it into those files.`
      : undefined);
  if (reason) return { ...site, kind: 'kept', reason };
  const code = call ? js`${MOCKS}.restoreAllMocks` : js`() => ${MOCKS}.restoreAllMocks()`;
  return { ...site, kind: 'edit', uses: [use], apply: (writer) => writer.replace(use.node, code) };
}

function isSpy(use: Use, spies: Spies): Site {
  const { context, vocabulary } = spies;
  const call = callOf(use.node);
  const origins = call?.arguments[0] ? spies.originsOf(call.arguments[0]) : spies.any;
  const site = {
    node: call ?? use.node,
    rule: spies.rule(vocabulary.exports.isSpy),
    ties: spies.tie(origins.isOpen ? spies.any : origins),
  };
  const isElsewhere = origins.isForeign || (origins.isOpen && spies.all.length === 0);
  const reason =
    uncertainOriginOf(use) ??
    missingFromPackage(context) ??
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

function spyType(use: Use, name: Node, spies: Spies): Site {
  const { context, vocabulary } = spies;
  const site = { node: name, rule: spies.rule(vocabulary.exports.type), ties: spies.tie(spies.any) };
  if (context.target.mockPackage)
    return { ...site, kind: 'kept', reason: `Replace it by hand with a type from ${context.target.mockPackage}.` };
  const variable = parentOf(closest(name, (node) => node.type === 'TSTypeAnnotation') ?? name)!;
  const held = variable.type === 'Identifier' ? spies.originsOf(variable).spies : spies.all;
  const isMethod = held.some((spy) => spy.replacesMethod);
  const own = context.target.mocks?.types[isMethod ? 'method' : 'mock'];
  const type = own ? raw(own) : isMethod ? js`${MOCKS}.SpyInstance` : js`${MOCKS}.Mock`;
  return { ...site, kind: 'edit', uses: [use], apply: (writer) => writer.replace(name, type) };
}

export function readStatics(uses: readonly Use[], spies: Spies): Site[] {
  const { exports } = spies.vocabulary;
  const replaced: Origins = { spies: spies.all.filter((spy) => spy.replacesMethod), isOpen: false, isForeign: false };
  return uses.flatMap((use): Site | Site[] => {
    const { node } = use;
    const parent = parentOf(node)!;
    if (use.isSetup) return [];
    if (isUseOf(use, exports.restoreAll)) return restoreAll(use, replaced, spies);
    if (isUseOf(use, exports.isSpy)) return isSpy(use, spies);
    if (isUseOf(use, exports.type)) return spyType(use, node, spies);
    if (parent.type === 'TSQualifiedName' && parent.right.name === exports.type) return spyType(use, parent, spies);
    const maker = [exports.create, exports.replaceMethod].find((name) => isUseOf(use, name));
    if (!maker || callOf(node)) return [];
    const reason = 'It is passed on here, where its spies cannot be followed. Call it in place.';
    return kept(node, spies.rule(maker), reason, spies.tie(spies.any));
  });
}
