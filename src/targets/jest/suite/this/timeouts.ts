// Tells Jest of each time limit: as the last argument of a test or hook, or with `jest.setTimeout`.
import type { Writer } from '../../../../code/writer';
import { awaits, doneOf } from '../../../../model/suites/functions';
import type { Definition, DefinitionGroup } from '../../../../model/suites/suite-tree';
import type { Setting } from '../../../../model/suites/this-uses';
import { resultsOf } from '../../../../syntax/analysis/functions';
import { stringValue, type Node } from '../../../../syntax/ast';
import type { SourceFile } from '../../../../syntax/source-file';
import { isFixedAt } from '../../../shared/fixed-values';
import type { PlannedSetting } from '../../../shared/planned-setting';
import { endOfArgument, isJavaScript } from '../../../shared/statements';
import type { SuiteContext } from '../../../shared/suite-sites';
import { isAboveZero, TimeLimits } from '../../../shared/time-limits';

/** The longest delay of a timer. To Jest, 0 means its default. */
const NO_LIMIT = 2 ** 31 - 1;

const NOT_FIXED = 'Jest needs the limit when the test is defined. Pass it as the last argument of the test or hook.';

const millisecondsOf = ({ timeout }: Setting): number | undefined =>
  timeout!.value === undefined ? undefined : Math.min(timeout!.value, NO_LIMIT);

/** The limit as Jest takes it. With `at`, it is moved to that definition. */
function limitText(setting: PlannedSetting, { file }: SuiteContext, at?: Node): string | undefined {
  const milliseconds = millisecondsOf(setting);
  const isText = stringValue(file.valueOf(setting.timeout!.node)) !== undefined;
  const canStay = !at || isFixedAt(setting.timeout!.node, at, file, true);
  if (milliseconds !== undefined && (milliseconds === NO_LIMIT || isText || !canStay)) return String(milliseconds);
  if (!canStay) return undefined;
  const { node } = setting.timeout!;
  if (milliseconds !== undefined || isAboveZero(node, file)) return file.textOf(node);
  const isOperand = node.type === 'LogicalExpression' ? node.operator !== '??' : node.type !== 'ConditionalExpression';
  return `${isOperand ? file.textOf(node) : `(${file.textOf(node)})`} || ${NO_LIMIT}`;
}

/** Jest cannot interrupt synchronous code, and does not time it. */
const mayWait = ({ fn, body }: Definition, { file }: SuiteContext): boolean =>
  !!body && (!fn || !!fn.async || !!fn.generator || !!doneOf(fn) || resultsOf(fn, file).length > 0);

/** It is seen to end without giving a timer the chance to fire. */
function isSynchronous({ fn }: Definition, file: SourceFile): boolean {
  if (!fn || fn.generator || doneOf(fn) || awaits(fn)) return false;
  return resultsOf(fn, file).every((result) =>
    /^(expect|assert)\b(?!.*(eventually|reject|fulfil|resolves|become))/s.test(file.textOf(result)),
  );
}

export class Timeouts {
  private readonly limits: TimeLimits<PlannedSetting>;
  private readonly fileWide = new Set<PlannedSetting>();
  private readonly reported = new Set<PlannedSetting>();

  constructor(
    private readonly settings: readonly PlannedSetting[],
    private readonly context: SuiteContext,
  ) {
    this.limits = new TimeLimits(settings, context);
  }

  plan(): void {
    const { tree, file } = this.context;
    this.setForFile();
    for (const definition of tree.definitions)
      if (definition.role !== 'suite' && definition.body) this.pass(definition);
    this.reportSpeedGuards();
    this.coverHiddenTests();
    for (const setting of this.settings) {
      const isCarried = this.fileWide.has(setting) || isJavaScript(file);
      if (!isCarried) setting.refusal ??= NOT_FIXED;
    }
  }

  /** Where every suite of the file starts by setting the same limit, one call does it. */
  private setForFile(): void {
    const { children } = this.context.tree.root;
    const firsts = children.map(({ own }) => {
      const setting = own && this.limits.ofGroup.get(own)?.[0];
      const isFirst = setting?.inside && !own!.children.some(({ node }) => node.start! < setting.node.start!);
      return isFirst && !setting.isNested && (!setting.condition || children.length === 1) ? setting : undefined;
    });
    const values = new Set(firsts.map((setting) => setting && (millisecondsOf(setting) ?? setting)));
    if (values.size === 1 && !values.has(undefined)) for (const setting of firsts) this.callSetTimeout(setting!);
  }

  private callSetTimeout(setting: PlannedSetting): void {
    this.fileWide.add(setting);
    const text = limitText(setting, this.context)!;
    const value = text === this.context.file.textOf(setting.timeout!.node) ? setting.timeout!.node : text;
    setting.statements.push((writer) => [`${writer.api('jest', setting.node)}.setTimeout(`, value, ')']);
  }

  private pass(definition: Definition): void {
    const { context } = this;
    const { file } = context;
    const inherited = mayWait(definition, context) ? this.limits.inheritedBy(definition) : [];
    let limit: string | undefined;
    let setter: PlannedSetting | undefined;
    for (const setting of [...inherited, ...this.limits.setBy(definition)]) {
      if (this.fileWide.has(setting)) continue;
      const text = limitText(setting, context, definition.node);
      if (text === undefined) setting.refusal = NOT_FIXED;
      if (setting.refusal) continue;
      if (setting.condition && isFixedAt(setting.condition, definition.node, file, true)) {
        const condition = file.textOf(setting.condition);
        limit = `${/\?/.test(condition) ? `(${condition})` : condition} ? ${text} : ${limit ?? 'undefined'}`;
      } else if (setting.condition || setting.isNested) {
        this.report(setting, 'Jest sets a limit before the test starts, so the longer limit now always holds.');
        const before = (setter && millisecondsOf(setter)) ?? context.runner.defaultTimeLimit;
        if ((millisecondsOf(setting) ?? Infinity) <= before) continue;
        limit = text;
      } else limit = text;
      setter = setting;
    }
    setter?.edits.push((writer) => addLimit(definition, limit!, writer));
  }

  /** Tests that a helper defines cannot be given an argument, so only a limit for the whole file reaches them. */
  private coverHiddenTests(): void {
    const { hiddenTests, runner } = this.context;
    const hidesTests = (group: DefinitionGroup): boolean =>
      hiddenTests.isOpen(group) || group.children.some(({ own }) => own && hidesTests(own));
    const size = (setting: PlannedSetting): number => millisecondsOf(setting) ?? NO_LIMIT;
    const open = [...this.limits.ofGroup]
      .filter(([group]) => hidesTests(group))
      .flatMap(([, settings]) => settings.filter((setting) => setting.inside && !this.fileWide.has(setting)))
      .sort((a, b) => size(b) - size(a));
    const [longest] = open;
    if (longest && this.fileWide.size === 0 && size(longest) > runner.defaultTimeLimit && !longest.refusal) {
      this.callSetTimeout(open.shift()!);
      this.report(longest, 'A helper may define tests in this suite, so its limit now holds for the whole file.');
    }
    for (const setting of open) this.report(setting, 'If a helper defines tests in this suite, pass them this limit.');
  }

  private reportSpeedGuards(): void {
    const { file, tree, runner, findings } = this.context;
    const tests = tree.definitions.filter(({ role, mode }) => role === 'test' && mode !== 'skip');
    const guards = new Set(
      tests.filter((test) => isSynchronous(test, file)).flatMap((test) => this.limits.speedGuardOf(test) ?? []),
    );
    const message = `${runner.title} failed a synchronous test that ran past this limit, and Jest does not time one. If speed is the point, measure it: expect(Date.now() - start).toBeLessThan(limit).`;
    for (const { node } of guards) findings.push({ node, code: 'sync-limit', message });
  }

  private report(setting: PlannedSetting, message: string): void {
    if (!this.reported.has(setting)) this.context.findings.push({ node: setting.node, code: 'timeout-scope', message });
    this.reported.add(setting);
  }
}

function addLimit({ call, body }: Definition, limit: string, { file, edits }: Writer): void {
  // The old runner ignores a further argument.
  const ignored = call?.arguments[(call.arguments as Node[]).indexOf(body!) + 1];
  if (ignored) edits.replace(ignored, limit);
  else edits.insert(call ? endOfArgument(body!, call, file) : body!.end!, `, ${limit}`);
}
