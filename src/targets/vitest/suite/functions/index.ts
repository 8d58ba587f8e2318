// Vitest calls a test or hook with no `done` and no `this`, and with a context. This has each get what it needs.
import type { Import } from '../../../../code/target-api';
import type { Writer } from '../../../../code/writer';
import { kept } from '../../../../model/site';
import { suiteSupportToken } from '../../../../model/suites';
import { doneOf, isNothing, optionalBodyOf } from '../../../../model/suites/functions';
import { isInline, runsOnce, type Definition } from '../../../../model/suites/suite-tree';
import type { ThisReference } from '../../../../model/suites/this-references';
import { moduleBehind } from '../../../../syntax/analysis/modules';
import { isCall, isLiteral, isOneOf, type Node } from '../../../../syntax/ast';
import { isEs5, isJavaScript } from '../../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import { callFromPromise, canBecomePromise, toPromise } from './inline';
import { addParameter, hasOptionalParameter, takesContext } from './parameters';
import { HookResults } from './results';
import { partsFor, SUPPORT_NAME, supportSpecifier } from './support';

const RUN_ALL = 'Run migrate-expect on the package, which adds a helper for this.';

/** Why a function is not handed to Vitest as it is. */
interface Needs {
  /** It names the context, as a parameter. */
  parameter?: string;
  /** The parameter also holds state, for which Vitest's type has no room. */
  holdsState?: boolean;
  /** It still says `this`, or needs the context as the support file prepares it. */
  wrapper?: boolean;
}

export class TestFunctions {
  /** Undefined where the run can add no support file. */
  readonly support: string | undefined;
  private readonly needs = new Map<Definition, Needs>();
  private readonly wrappers = new Map<string, string>();
  private readonly results: HookResults;
  private hasWarned = false;

  constructor(private readonly context: SuiteContext) {
    this.support = supportSpecifier(context);
    this.results = new HookResults(context);
  }

  /** The name by which the code at a `this` can reach the context. Undefined where `this` itself will be that. */
  contextAt({ isDirect, invocations }: ThisReference, holdsState = false): string | undefined {
    const { definition } = invocations[0]!;
    if (!isDirect || hasOptionalParameter(definition.fn!)) {
      // A helper gets it from the test or hook that hands it over.
      for (const each of invocations) if (each.entry === undefined) this.needsOf(each.definition).wrapper = true;
      return undefined;
    }
    const needs = this.needsOf(definition);
    needs.holdsState ||= holdsState;
    return (needs.parameter ??= this.freeName(definition.fn!));
  }

  /** Has the support file prepare the context for the code at a `this`. */
  prepareFor({ invocations }: ThisReference): void {
    for (const { definition } of invocations) this.needsOf(definition).wrapper = true;
  }

  /** Whether a function gets the context as a new parameter. */
  gainsParameter(fn: Node): boolean {
    return this.context.tree.runBy(fn).some((definition) => this.needs.get(definition)?.parameter);
  }

  /** Call it once every use of `this` has asked for the context. */
  sites(isOnOldRunner: boolean): SuiteSite[] {
    return this.context.tree.definitions.flatMap((definition) => {
      const { role, body, host } = definition;
      if (role === 'suite' || !body || host) return [];
      return this.sitesOf(definition, optionalBodyOf(body)?.fn ?? body, isOnOldRunner);
    });
  }

  /** What the edits that were made have to import. */
  imports(): Import[] {
    const { context, wrappers } = this;
    if (wrappers.size === 0) return [];
    for (const part of partsFor(context.runner, wrappers.keys(), context.file.isTypeScript))
      context.need(suiteSupportToken(context.packageInfo.folder!, part));
    const isNativeModule = context.packageInfo.isModule && context.file.path.endsWith('.js');
    const syntax = isNativeModule ? 'module' : isEs5(context.file) ? 'es5' : undefined;
    return [{ specifier: this.support!, names: [...wrappers].sort(), syntax }];
  }

  private needsOf(definition: Definition): Needs {
    if (!this.needs.has(definition)) this.needs.set(definition, {});
    return this.needs.get(definition)!;
  }

  private freeName({ start, end }: Node): string {
    const isUsed = (name: string): boolean =>
      !!this.context.file.index.identifiers.get(name)?.some((id) => id.start! >= start! && id.end! <= end!);
    let name = 'context';
    for (let count = 1; isUsed(name); count += 1) name = count === 1 ? 'ctx' : `ctx${count}`;
    return name;
  }

  /** A function from another file or from a wrapper, which may take `done`, use `this` or give a function. */
  private isUnknown({ fn }: Definition, body: Node): boolean {
    const { file } = this.context;
    const value = file.valueOf(body);
    if (fn || isNothing(value) || isLiteral(value) || isOneOf(value, 'ObjectExpression', 'SpreadElement')) return false;
    return !(isCall(value) && moduleBehind(value.callee, file)?.specifier.endsWith(SUPPORT_NAME));
  }

  private sitesOf(definition: Definition, body: Node, isOnOldRunner: boolean): SuiteSite[] {
    const { context } = this;
    const { fn } = definition;
    if (takesContext(fn, context.file)) return [];
    if (doneOf(fn)) return [this.doneSite(definition, body)];
    if (isOnOldRunner && fn?.generator) return this.generatorSites(definition, body);
    if (isOnOldRunner && this.isUnknown(definition, body)) return this.unknownSites(definition, body);
    const { parameter, wrapper } = this.needs.get(definition) ?? {};
    const risky = isOnOldRunner ? this.results.riskyIn(definition) : [];
    const isOptional = isOnOldRunner && !!fn && hasOptionalParameter(fn);
    const isPlain = !wrapper && !isOptional && !(parameter && runsOnce(definition));
    const inPlace = isPlain && (risky.length === 0 ? [] : this.results.sitesFor(definition, risky));
    const addContext = (writer: Writer): void => this.addContext(definition, writer);
    if (inPlace) return parameter ? [edit(fn!, 'context', addContext), ...inPlace] : inPlace;
    const apply = (writer: Writer): void => {
      addContext(writer);
      if (this.support) this.wrap(body, isOptional ? 'withDone' : 'withContext', writer);
      else callFromPromise(definition, body, !!parameter, writer);
    };
    return [edit(body, isPlain ? 'return' : 'context', apply)];
  }

  private doneSite(definition: Definition, body: Node): SuiteSite {
    if (!this.support && !this.hasWarned) {
      this.hasWarned = true;
      const message = `The promises in this file miss a second call of done, and an error thrown in a callback shows as a timeout. ${RUN_ALL}`;
      this.context.findings.push({ node: body, code: 'done-once', message });
    }
    return edit(body, 'done', (writer) => {
      if (!this.support && canBecomePromise(definition, writer))
        return toPromise(definition.fn!, this.parameterOf(definition), writer);
      this.addContext(definition, writer);
      if (this.support) this.wrap(body, 'withDone', writer);
      else callFromPromise(definition, body, !!this.parameterOf(definition), writer);
    });
  }

  /** Without its plugin the old runner did not run a generator either. */
  private generatorSites(definition: Definition, body: Node): SuiteSite[] {
    const { packageInfo, runner, findings } = this.context;
    const didRun = packageInfo.isDeclared(runner.generatorPlugin);
    const apply = (writer: Writer): void => {
      this.addContext(definition, writer);
      if (didRun && this.support) this.wrap(body, 'withGenerator', writer);
    };
    const message = 'Vitest does not run this generator, so it checks nothing. Make it an async function.';
    if (!didRun || !this.support) findings.push({ node: body, code: 'generator', message });
    return (didRun && this.support) || this.parameterOf(definition) ? [edit(body, 'context', apply)] : [];
  }

  private unknownSites({ call }: Definition, body: Node): SuiteSite[] {
    if (this.support) return [edit(body, 'done', (writer) => this.wrap(body, 'withDone', writer))];
    const message = `If this function takes done or uses \`this\`, it fails under Vitest. ${RUN_ALL}`;
    if (!call) return [kept(body, 'done', message)];
    this.context.findings.push({ node: body, code: 'unknown-function', message });
    return [];
  }

  private parameterOf(definition: Definition): string {
    const { parameter = '', holdsState } = this.needs.get(definition) ?? {};
    return holdsState && this.context.file.isTypeScript ? `${parameter}: any` : parameter;
  }

  private addContext(definition: Definition, writer: Writer): void {
    const parameter = this.parameterOf(definition);
    if (parameter && isInline(definition)) addParameter(definition.fn!, parameter, writer);
  }

  private wrap(body: Node, name: string, writer: Writer): void {
    if (!this.wrappers.has(name)) this.wrappers.set(name, writer.names.fresh(name));
    const wrapper = this.wrappers.get(name)!;
    const { file, edits } = writer;
    // CoffeeScript's calls are mostly written without parentheses, which could not always close behind a block.
    if (!isJavaScript(file) && body.type !== 'Identifier') edits.wrap(body, `${wrapper} `, '');
    else edits.wrap(body, `${wrapper}(`, ')');
  }
}
