// Reads the calls of mockery.
import { js, memberNamed, quoted, sourceOf, TRUE, type Code } from '../../code/code';
import type { ModuleAction } from '../../code/module-mocks';
import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import type { Trace } from '../../model/library/bindings';
import type { Context, LibraryResult } from '../../model/site';
import { hasEffects } from '../../syntax/analysis/effects';
import { callOf, hasSpread, isCall, keyName, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { exportsOf, readCalls, type CallRule } from '../shared/module-mocks/calls';
import { moduleNamed, specifierIn } from '../shared/module-mocks/project-modules';
import { OTHER_SPELLING } from './docs';
import { modulesNamedBy, otherSpelling, substituteFor } from './names';

export const libraryExports = exportsOf(['mockery']);

const NOTHING: ModuleAction = { kind: 'nothing' };

/** `TRUE` itself where the code shows that it is on, and undefined where it is off. */
function cleanCacheIn(options: Node | undefined, { file }: Context): Code | undefined {
  const object = options && file.valueOf(options);
  if (!object) return undefined;
  if (object.type !== 'ObjectExpression' || hasSpread(object.properties)) return memberNamed(options, 'useCleanCache');
  const property = object.properties.findLast((each) => keyName(each) === 'useCleanCache');
  if (property?.type !== 'ObjectProperty') return undefined;
  if (property.value.type === 'BooleanLiteral') return property.value.value ? TRUE : undefined;
  return object === options ? property.value : memberNamed(options, 'useCleanCache');
}

function register(name: Node, value: Code, context: Context): ModuleAction | string {
  const modules = modulesNamedBy(name, context);
  if (typeof modules === 'string') return modules;
  const source = sourceOf(value);
  const isIdle = modules.length === 0 && !(source && hasEffects(source, context.file));
  return isIdle ? NOTHING : { kind: 'mock', modules, value };
}

const substitute: CallRule['read'] = ([name, other], context) => {
  const specifier = substituteFor(name!, other!, context);
  return specifier === undefined
    ? `It has no effect under ${TARGET}, and the code does not show which file takes the other's place. Use ${TARGET_MOCKS}.doMock.`
    : register(name!, js`require(${quoted(specifier)})`, context);
};

const deregister: CallRule = {
  rule: 'deregister',
  arity: 1,
  read([name], context) {
    const modules = modulesNamedBy(name!, context);
    return typeof modules === 'string' ? modules : { kind: 'unmock', modules };
  },
};

const makesPath = (node: Node, file: SourceFile): boolean =>
  isCall(node) &&
  ['require.resolve', 'path.join', 'path.resolve'].includes(file.textOf(node.callee)) &&
  !node.arguments.some((each) => hasEffects(each, file));

/** These calls only decide what mockery warns of, unless a module is to be unloaded when it is deregistered. */
const warnings: CallRule = {
  rule: 'warnings',
  arity: 1,
  read(args, { file }) {
    const unhook = args[1];
    if (unhook && !(unhook.type === 'BooleanLiteral' && !unhook.value)) {
      return `It has no effect under ${TARGET}. Drop the second argument, delete each module from the cache where it is deregistered, and run again.`;
    }
    return args.some((each) => hasEffects(each, file) && !makesPath(each, file))
      ? 'Its argument runs code that may have effects. Move that out of the call, and run again.'
      : NOTHING;
  },
};

/** An allowed module with `unhook` is unloaded by the next deregistration. Unloading it here serves the next test too. */
const allowable: CallRule = {
  ...warnings,
  read(args, context) {
    const [name, unhook] = args;
    if (unhook?.type !== 'BooleanLiteral' || !unhook.value) return warnings.read(args, context);
    const { code, known } = moduleNamed(specifierIn(name, context.file) ?? name!, context);
    return known === undefined
      ? warnings.read(args, context)
      : { kind: 'forget', file: js`require.resolve(${code})`, standsAlone: false };
  },
};

function rulesIn(context: Context, { uses }: Trace): Map<string, CallRule> {
  const enables = uses.filter(({ origin }) => origin === 'mockery.enable').map(({ node }) => callOf(node));
  // It does nothing without a clean cache. Where a helper enables mockery, it is taken to be there for a reason.
  const resets = enables.length === 0 || enables.some((call) => cleanCacheIn(call?.arguments[0], context));
  const methods: Record<string, CallRule> = {
    enable: {
      rule: 'enable',
      arity: 0,
      read: ([options]) => ({ kind: 'start', cleanCache: cleanCacheIn(options, context) }),
    },
    disable: { rule: 'enable', arity: 0, read: () => ({ kind: 'stop' }) },
    resetCache: { rule: 'enable', arity: 0, read: () => (resets ? { kind: 'forgetAll' } : NOTHING) },
    registerMock: { rule: 'register', arity: 2, read: ([name, value]) => register(name!, value!, context) },
    registerSubstitute: { rule: 'register', arity: 2, read: substitute },
    deregisterMock: deregister,
    deregisterSubstitute: deregister,
    deregisterAll: { rule: 'deregister', arity: 0, read: () => ({ kind: 'unmockAll' }) },
    registerAllowable: allowable,
    registerAllowables: warnings,
    deregisterAllowable: warnings,
    deregisterAllowables: warnings,
    warnOnReplace: warnings,
    warnOnUnregistered: warnings,
  };
  return new Map(Object.entries(methods).map(([name, rule]) => [`mockery.${name}`, rule]));
}

export function read(context: Context, trace: Trace): LibraryResult {
  const result = readCalls({ dialect: 'mockery', readings: [] }, rulesIn(context, trace), context, trace);
  for (const { kind, rule, node } of result.sites) {
    const isRegistration = kind === 'edit' && rule === 'mockery/register' && isCall(node);
    const other = isRegistration ? otherSpelling(node.arguments[0]!, context) : undefined;
    if (!other) continue;
    const message = `${other.path} requires the same file as '${other.specifier}', which mockery did not mock and ${TARGET} does. If it needs the real one, require it before this line.`;
    result.findings.push({ node, code: OTHER_SPELLING.code, message });
  }
  return result;
}
