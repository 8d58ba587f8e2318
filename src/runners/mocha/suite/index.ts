import { contains, parentOf, withCasts, type Node } from '../../../syntax/ast';
import { removeStatements } from '../../../syntax/edit/prune';
import type { Trace } from '../../../model/library-bindings';
import { kept, type Context, type LibraryResult } from '../../../model/site';
import { definitionSites, idleHooks, idleHookSite } from './definitions';
import { reachFindings, runtimeFindings } from './findings';
import { titledHookSite } from './hooks';
import { isMochaOnly, isTestPath, mentionsIn, nameSites, traceImports } from './names';
import { HiddenTestDetector } from './hidden-tests';
import { orderFindings } from './order';
import { SuiteTree } from './suite-tree';
import { thisReferencesIn, type ThisReferences } from './this-references';
import { returnSites } from './returns';
import { readRootHooks } from './root-hooks';
import { isForOtherRunner, looksLikeJest } from './runner';
import type { MochaSite, SuiteContext } from './context';
import { stateSites } from './state';
import { isJavaScript, removal } from './text';
import { readThisApi, unplacedSites } from './this-api';
import { thisParameterSites, typeSites } from './types';

/** A `const self = this` goes once nothing mentions it. */
function aliasSites({ aliases }: ThisReferences, sites: readonly MochaSite[], { replaced }: SuiteContext): MochaSite[] {
  const ties = sites.find(({ rule, kind }) => rule === 'mocha/state' && kind === 'edit')?.ties;
  return [...aliases].flatMap(([node, mentions]) => {
    const declaration = parentOf(parentOf(withCasts(node))!)!;
    const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
    if (!isAlone || mentions.length === 0 || !mentions.every((mention) => replaced.has(mention))) return [];
    replaced.add(node);
    return removal(declaration, 'state', declaration, ties && { ties });
  });
}

function otherImportSites(trace: Trace, sites: readonly MochaSite[]): MochaSite[] {
  const claimed = new Set(sites.flatMap(({ uses }) => uses ?? []));
  const reason = 'This is Mocha itself, which Jest does not run. Remove it, or use the runCLI of Jest.';
  return trace.uses
    .filter((use) => !use.isSetup && !claimed.has(use))
    .map(({ node }) => kept(node, 'mocha/import', reason));
}

/** Has the first site that is applied remove the statements of all, so that neighbours go as one paragraph. */
function removeTogether(sites: readonly MochaSite[], context: Context): void {
  const removers = sites.flatMap((site) => (site.kind === 'edit' && site.removes ? site : []));
  let isDone = false;
  for (const site of removers) {
    const { apply } = site;
    const andRemove: typeof apply = (writer) => {
      apply(writer);
      if (isDone) return;
      isDone = true;
      const statements = removers.filter(({ node }) => context.isRewritten(node)).flatMap(({ removes }) => removes!);
      const outermost: Node[] = [];
      for (const statement of statements.sort((a, b) => a.start! - b.start!))
        if (outermost.length === 0 || !contains(outermost.at(-1)!, statement)) outermost.push(statement);
      removeStatements(outermost, context.file, writer.edits);
    };
    site.apply = andRemove;
  }
}

const loadCoffeeReturns = (): typeof returnSites =>
  (require('./coffee-returns') as typeof import('./coffee-returns')).coffeeReturnSites;

function read(context: Context): LibraryResult {
  const { file } = context;
  if (isForOtherRunner(context)) return { sites: [], findings: [] };
  const trace = traceImports(file);
  const mentions = mentionsIn(file, trace);
  const rootHooks = readRootHooks(file);
  const tree = new SuiteTree(file, mentions, rootHooks.drafts);
  const scene: SuiteContext = {
    context,
    file,
    tree,
    hiddenTests: new HiddenTestDetector(file, tree),
    findings: [],
    replaced: new Set(),
  };
  const idle = idleHooks(scene);
  tree.forget(idle);

  // What Jest cannot run is rewritten in any file, and shows that the file is Mocha's.
  const receivers = thisReferencesIn(file, tree);
  const api = readThisApi(receivers, scene);
  const sites = [
    ...rootHooks.sites,
    ...tree.definitions.flatMap((definition) => titledHookSite(definition, file) ?? []),
    ...api.sites,
    ...typeSites(trace, rootHooks.statements, scene),
  ];
  // Jest has plugins that add `context`.
  const hasMochaNames = mentions.some(({ name, use }) => use || (isMochaOnly(name) && !name.endsWith('context')));
  const isMocha = hasMochaNames || sites.length > 0 || !looksLikeJest(context, mentions);

  // Edits of one range nest in the order made, so names come first.
  if (isMocha) sites.unshift(...nameSites(mentions, trace));
  sites.push(...definitionSites(scene), ...[...idle].map((hook) => idleHookSite(hook, scene)));
  sites.push(...(isJavaScript(file) ? returnSites : loadCoffeeReturns())(scene, isMocha));
  if (isMocha) {
    sites.push(...stateSites(api.rest, scene), ...otherImportSites(trace, sites));
    sites.push(...aliasSites(receivers, sites, scene));
    const keywords = [...receivers.all.map(({ node }) => node), ...receivers.aliases.keys(), ...receivers.binders];
    sites.push(
      ...thisParameterSites(
        keywords.filter((node) => node.type === 'ThisExpression' && !scene.replaced.has(node)),
        scene,
      ),
    );
    if (mentions.length > 0 || isTestPath(file.path)) {
      sites.push(...unplacedSites(receivers));
      scene.findings.push(...runtimeFindings(scene), ...reachFindings(scene), ...orderFindings(api.rest, scene));
    }
  }
  removeTogether(sites, context);
  return { sites, findings: scene.findings, trace, unusedSetup: () => trace.uses.filter((use) => use.isSetup) };
}

export const suiteReader = { read };
