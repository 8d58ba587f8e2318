// Reads the loads of proxyquire. Each becomes a loader, so the calls hold wherever that is passed: to a global or a helper.
import { TARGET } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import type { LibraryExports, Trace } from '../../model/library/bindings';
import type { Context, LibraryResult, RawFinding } from '../../model/site';
import { loadsOf, type Load } from '../../syntax/analysis/modules';
import { callOf, closest, isCall, isFunction, keyName, lastName, memberOn, type Node } from '../../syntax/ast';
import { rename } from '../../syntax/edit/rename';
import { exportsOf } from '../shared/module-mocks/calls';
import { losesNodeRequire, sitesFor, type Reading } from '../shared/module-mocks/sites';
import { callsIn, loadsAlone, type StubbedLoad } from './calls';
import { LATE_REQUIRE } from './docs';

const NEW_NAME = 'requireWithMocks';
const SETTINGS = /^proxyquire\.(noCallThru|callThru|noPreserveCache|preserveCache)$/;

export const libraryExports: LibraryExports = {
  ...exportsOf(['proxyquire']),
  setupResult: (origin) => (SETTINGS.test(origin) ? 'proxyquire' : undefined),
};

/** The pattern that takes the place of an import's names. */
function patternFor(node: Node): string | undefined {
  if (node.type === 'TSImportEqualsDeclaration') return node.id.name;
  if (node.type !== 'ImportDeclaration' || node.importKind === 'type') return undefined;
  const named = node.specifiers.flatMap((each) => {
    if (each.type !== 'ImportSpecifier') return [];
    const imported = lastName(each.imported);
    return imported === each.local.name ? imported : `${imported}: ${each.local.name}`;
  });
  if (named.length === 0) return node.specifiers.length === 1 ? node.specifiers[0]!.local.name : undefined;
  return named.length === node.specifiers.length ? `{ ${named.join(', ')} }` : undefined;
}

function readLoad({ node }: Load, asWritten: boolean, nameOf: (name: string) => string): Reading {
  const rule = 'load';
  if (isCall(node) && node.callee.type === 'Identifier')
    return { node, rule, result: { kind: 'loader', node, asWritten } };
  const pattern = patternFor(node);
  const advice = `It has no effect under ${TARGET}. Load it into one variable, and run again.`;
  return { node, rule, result: pattern ? { kind: 'loader', node, asWritten, declares: nameOf(pattern) } : advice };
}

function lateRequires({ call, module, stubs }: StubbedLoad): RawFinding[] {
  if (!module || !stubs) return [];
  const names = stubs.properties.map(keyName);
  const late = loadsOf(module).find(({ node, specifier }) => names.includes(specifier) && runsLater(node));
  if (!late) return [];
  const message = `${module.path} requires '${late.specifier}' inside a function. Under ${TARGET} every module gets that stub, until the file is next loaded with stubs. Require it at the top, or load the file in each test.`;
  return [{ node: call, code: LATE_REQUIRE.code, message }];
}

/** A function that is called where it stands runs while the module loads. */
const runsLater = (node: Node): boolean =>
  !!closest(node, (each) => isFunction(each) && !callOf(each) && !memberOn(each));

export function read(context: Context, trace: Trace): LibraryResult {
  const { file } = context;
  const loads = loadsOf(file).filter(({ specifier }) => specifier === 'proxyquire');
  if (!losesNodeRequire(context) || loads.length === 0) return { sites: [], findings: [] };
  const variables = trace.bindings.flatMap(({ binding, isPinned }) =>
    binding?.name === 'proxyquire' && !isPinned ? binding : [],
  );
  const isRenamed = variables.length > 0 && !file.index.identifiers.has(NEW_NAME);
  // Version 1 compares the names of stubs and requires as texts. Later ones resolve both.
  const asWritten = context.packageInfo.versionOf('proxyquire')?.[0] === 1;
  const readings = loads.map((load) =>
    readLoad(load, asWritten, (name) => (isRenamed && name === 'proxyquire' ? NEW_NAME : name)),
  );
  const finish = ({ edits }: Writer): void => {
    const mentions = variables.flatMap(({ kind, declarations, references }) =>
      kind === 'import' ? references : [...declarations, ...references],
    );
    if (isRenamed) for (const id of mentions) rename(id, NEW_NAME, edits);
  };
  const calls = callsIn(trace, context);
  const shorter = loadsAlone(calls, trace, context);
  const sites = sitesFor({ dialect: 'proxyquire', readings, shorter, finish }, context);
  return { sites, findings: sites[0]!.kind === 'edit' ? calls.flatMap(lateRequires) : [] };
}
