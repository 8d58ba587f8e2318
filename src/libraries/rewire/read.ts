// rewire stays, as it loads a module through Node itself. This says where that no longer does what it did.
import { isBuiltin } from 'node:module';
import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import type { Trace } from '../../model/library/bindings';
import { kept, type Context, type LibraryResult, type RawFinding, type Site } from '../../model/site';
import { isEsModuleSyntax, isRelative, loadsOf } from '../../syntax/analysis/modules';
import { valueWritten, writesOf } from '../../syntax/analysis/variables';
import { callOf, keyName, uncast, type Call, type Node } from '../../syntax/ast';
import { isCoffee } from '../../syntax/coffee/shapes';
import type { SourceFile } from '../../syntax/source-file';
import { exportsOf } from '../shared/module-mocks/calls';
import { modulesFrom, parsedModule, pathOf, specifierIn } from '../shared/module-mocks/project-modules';
import { losesNodeRequire } from '../shared/module-mocks/sites';
import { borrowingSite } from './borrowed';
import { APART, UNKNOWN_TARGET } from './docs';

export const libraryExports = exportsOf(['rewire']);

/** Each call of rewire, with its module where the code shows that. */
type Loads = ReadonlyMap<Node, SourceFile | undefined>;

const failing = (node: Node, rule: string, reason: string): Site => ({
  ...kept(node, `rewire/${rule}`, reason),
  category: 'mock',
  failsWhenReached: true,
});

const needsCompiler = (module: SourceFile): boolean =>
  module.isTypeScript ||
  isCoffee(module) ||
  module.index.jsx.length > 0 ||
  module.index.moduleSyntax.some(isEsModuleSyntax);

/** The modules that an expression may hold. Where its values cannot be followed, any that the file loads. */
function modulesIn(object: Node, loads: Loads, file: SourceFile): (SourceFile | undefined)[] {
  const binding = object.type === 'Identifier' ? file.scopes.bindingOf(object) : undefined;
  const values = binding ? writesOf(binding).flatMap((id) => valueWritten(id) ?? []) : [object];
  const own = values.map(uncast).filter((value) => loads.has(value));
  return own.length > 0 ? own.map((value) => loads.get(value)) : [...loads.values()];
}

/** The variables that `__set__` or `__with__` assigns. A name that the code does not show is undefined. */
function namesSetBy({ arguments: [first] }: Call, file: SourceFile): (string | undefined)[] {
  const value = first && file.valueOf(first);
  return value?.type === 'ObjectExpression' ? value.properties.map(keyName) : [specifierIn(first, file)];
}

const isConstantIn = (module: SourceFile, name: string): boolean =>
  module.scopes.bindingsNamed(name).some(({ kind, scope }) => kind === 'const' && scope === module.program);

/** What a call of `__set__` or `__with__` may assign that is a const. Only Node's own `require` lets rewire do that. */
interface ConstSetter {
  call: Call;
  /** Absent where the code does not show the module or the variable. */
  known?: { name: string; path: string };
}

function constSetBy(call: Call, object: Node, loads: Loads, file: SourceFile): ConstSetter | undefined {
  const names = namesSetBy(call, file);
  const modules = modulesIn(uncast(object), loads, file);
  for (const module of modules) {
    const name = module && names.find((each) => each !== undefined && isConstantIn(module, each));
    if (name) return { call, known: { name, path: module.path } };
  }
  const mayBeConstant = modules.some(
    (module) => !module || (names.includes(undefined) && /^const\b/m.test(module.text)),
  );
  return mayBeConstant ? { call } : undefined;
}

/** Loads rewire through Node's own `require`, whose hooks it uses to make a const a variable. */
function loadThroughNode(load: Node): Site {
  return {
    kind: 'edit',
    category: 'mock',
    node: load,
    rule: 'rewire/set',
    apply(writer) {
      const [modules, rewire] = [writer.quote('module'), writer.quote('rewire')];
      const why = "/* Node's own require lets rewire set a const */";
      writer.edits.replace(
        load,
        `require(${modules}).prototype.require.call(${why} module, require.resolve(${rewire}))`,
      );
    },
  };
}

function readConstSetters(setters: readonly ConstSetter[], file: SourceFile, result: LibraryResult): void {
  const loads = loadsOf(file).filter(({ specifier }) => specifier === 'rewire');
  const isPlainRequire = loads.length > 0 && loads.every(({ node }) => node.type === 'CallExpression');
  if (setters.length > 0 && isPlainRequire && !file.isTypeScript && !isCoffee(file)) {
    result.sites.push(...loads.map(({ node }) => loadThroughNode(node)));
    return;
  }
  for (const { call, known } of setters) {
    if (known) {
      const reason = `Under ${TARGET} rewire cannot assign a const, and \`${known.name}\` is one in ${known.path}. Declare it with let there, or mock what it comes from with ${TARGET_MOCKS}.mock.`;
      result.sites.push(failing(call, 'set', reason));
    } else result.findings.push({ node: call, code: UNKNOWN_TARGET.code, message: UNKNOWN_TARGET.meaning });
  }
}

/** A module that the test requires too is another instance than the one that the rewired module gets. */
function apartFinding(call: Node, module: SourceFile, context: Context): RawFinding[] {
  const idsIn = (file: SourceFile): string[] =>
    loadsOf(file).flatMap(({ specifier }) => {
      if (isBuiltin(specifier)) return [];
      return isRelative(specifier) ? (pathOf(specifier, file.path, context) ?? []) : specifier;
    });
  const own = idsIn(context.file);
  const shared = modulesFrom(module, context)
    .flatMap(idsIn)
    .find((id) => own.includes(id));
  if (!shared) return [];
  const message = `rewire loads ${module.path} outside ${TARGET}'s sandbox, so its ${shared} is not the one that this test requires. Take that from \`__get__\`, or pass it in with \`__set__\`.`;
  return [{ node: call, code: APART.code, message }];
}

export function read(context: Context, trace: Trace): LibraryResult {
  const { file } = context;
  const result: LibraryResult = { sites: [], findings: [] };
  if (!losesNodeRequire(context)) return result;
  const calls = trace.uses.flatMap(({ node, origin }) => (origin === 'rewire' && callOf(node)) || []);
  const moduleOf = ({ arguments: [name] }: Call): SourceFile | undefined =>
    parsedModule(pathOf(specifierIn(name, file) ?? '', file.path, context), context);
  const loads: Loads = new Map(calls.map((call) => [call, moduleOf(call)]));
  for (const [call, module] of loads) {
    const use = trace.uses.find(({ node }) => callOf(node) === call)!;
    const borrowing = module && borrowingSite(use, callOf(use.node)!, module, context);
    if (borrowing) {
      result.sites.push(borrowing);
      // The import goes with the last of its uses.
      if (result.sites.filter(({ uses }) => uses).length === trace.uses.length) result.trace = trace;
    } else if (module && needsCompiler(module)) {
      const reason = `rewire loads ${module.path} through Node, where ${TARGET} does not compile it. Use require and ${TARGET_MOCKS}.mock, and export what the test needs.`;
      result.sites.push(failing(call, 'load', reason));
    } else if (module) result.findings.push(...apartFinding(call, module, context));
  }
  // A file that an earlier run repaired no longer loads rewire by name.
  if (trace.uses.length === 0) return result;
  const setters = [...file.members('__set__'), ...file.members('__with__')].flatMap((setter) => {
    const call = callOf(setter);
    return (call && constSetBy(call, setter.object, loads, file)) || [];
  });
  readConstSetters(setters, file, result);
  return result;
}
