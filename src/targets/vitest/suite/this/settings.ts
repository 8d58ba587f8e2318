// Gives time limits and retries to Vitest: as options of a suite or test, and as the last argument of a hook.
import type { Writer } from '../../../../code/writer';
import { groupsOutwards, isHook, type Definition, type DefinitionGroup } from '../../../../model/suites/suite-tree';
import { stringValue, type Node } from '../../../../syntax/ast';
import { isFixedAt } from '../../../shared/fixed-values';
import { settingSite, type PlannedSetting } from '../../../shared/planned-setting';
import { endOfArgument, isJavaScript } from '../../../shared/statements';
import type { SuiteContext, SuiteSite } from '../../../shared/suite-sites';
import { TimeLimits } from '../../../shared/time-limits';

const OBSTACLES = {
  'read-or-passed-on':
    'Vitest has no way to pass on these settings. Write the value as a constant, in the options of the test or suite.',
  'value-runs-code': 'Vitest has no such setting, and its value runs code. Remove it.',
  'set-by-helper': 'A helper sets this for the suite that calls it. Give that describe a `timeout` or `retry` option.',
};

const NOT_FIXED =
  'Vitest needs this when the test is defined. Pass it in the options: it(title, { timeout, retry }, fn).';

/** Node's timers fire at once beyond this. */
const LONGEST = 2 ** 31 - 1;

/** The value of one option for each suite, test and hook, as code. */
class Option {
  private readonly reach: TimeLimits<PlannedSetting>;
  private readonly ofSuite = new Map<DefinitionGroup, string>();
  private readonly reported = new Set<PlannedSetting>();

  constructor(
    readonly name: 'timeout' | 'retry',
    private readonly settings: readonly PlannedSetting[],
    private readonly context: SuiteContext,
  ) {
    const runner = name === 'timeout' ? context.runner : { ...context.runner, limitsEarlierTests: false };
    this.reach = new TimeLimits(settings, { ...context, runner });
  }

  /** The value, if Vitest would not hand it down by itself, and the setting that has the last word. Ask in source order. */
  valueFor(definition: Definition): { text: string; setter: PlannedSetting } | undefined {
    if (this.settings.length === 0 || (isHook(definition) && this.name === 'retry')) return undefined;
    const isSuite = definition.role === 'suite';
    const chain = isSuite
      ? this.opening(definition)
      : [...this.reach.inheritedBy(definition), ...this.reach.setBy(definition)];
    if (isSuite && !chain.every((setting) => this.isExactAt(setting, definition.node))) return undefined;
    const inherited = groupsOutwards(definition.group).find((group) => this.ofSuite.has(group));
    const text = this.fold(chain, definition.node);
    if (text === undefined || (!isHook(definition) && inherited && text === this.ofSuite.get(inherited)))
      return undefined;
    if (definition.own) this.ofSuite.set(definition.own, text);
    return { text, setter: chain.findLast(({ refusal }) => !refusal)! };
  }

  /** Reports the settings of suites that do not reach what a helper defines there. */
  reportHidden(): void {
    const { hiddenTests, runner } = this.context;
    for (const [group, settings] of this.reach.ofGroup) {
      const setting = settings.findLast(({ inside, refusal }) => inside && !refusal);
      if (!setting || !hiddenTests.isOpen(group)) continue;
      if (!this.ofSuite.has(group))
        this.report(setting, 'If a helper defines tests in this suite, give them this option.');
      else if (this.name === 'timeout' && (setting.timeout!.value ?? Infinity) > runner.defaultTimeLimit)
        this.report(
          setting,
          "Vitest gives a suite's limit to its tests only. If a helper defines hooks here, pass it to them.",
        );
    }
  }

  /** The settings that hold for all of a suite's tests, if any of them is its own. */
  private opening(suite: Definition): PlannedSetting[] {
    const before = (group: DefinitionGroup, offset: number): PlannedSetting[] =>
      (this.reach.ofGroup.get(group) ?? []).filter(({ inside, node }) => inside && node.start! < offset);
    const first = suite.own?.children.find((child) => !isHook(child))?.node.start ?? Infinity;
    const own = [
      ...(suite.own ? before(suite.own, first) : []),
      ...this.reach.setBy(suite).filter(({ inside }) => inside),
    ];
    const outer = groupsOutwards(suite.group).flatMap((group) => before(group, suite.node.start!).reverse());
    return own.length > 0 ? [...outer.reverse(), ...own] : [];
  }

  private isExactAt(setting: PlannedSetting, at: Node): boolean {
    const { condition, isNested } = setting;
    const isKnown = !condition || isFixedAt(condition, at, this.context.file, true);
    return isKnown && !isNested && this.textOf(setting, at) !== undefined;
  }

  private textOf(setting: PlannedSetting, at: Node): string | undefined {
    const { file } = this.context;
    const { node, value } = (this.name === 'timeout' ? setting.timeout : setting.retries)!;
    if (this.name === 'timeout' && value !== undefined && value >= LONGEST) return '0';
    const isText = stringValue(file.valueOf(node)) !== undefined;
    return !isText && isFixedAt(node, at, file, true) ? file.textOf(node) : value?.toString();
  }

  private fold(chain: readonly PlannedSetting[], at: Node): string | undefined {
    const { file, runner } = this.context;
    let text: string | undefined;
    let size = this.name === 'timeout' ? runner.defaultTimeLimit : 0;
    for (const setting of chain) {
      const own = this.textOf(setting, at);
      if (own === undefined) setting.refusal = NOT_FIXED;
      if (setting.refusal) continue;
      const { value = Infinity } = (this.name === 'timeout' ? setting.timeout : setting.retries)!;
      if (!this.isExactAt(setting, at)) {
        this.report(setting, 'Vitest takes this before the test starts, so the larger value now always holds.');
        if (value > size) text = own;
      } else if (setting.condition) {
        const condition = file.textOf(setting.condition);
        const otherwise = text ?? 'undefined';
        text = isJavaScript(file)
          ? `${condition.includes('?') ? `(${condition})` : condition} ? ${own} : ${otherwise}`
          : `(if ${condition} then ${own} else ${otherwise})`;
      } else text = own;
      if (text === own) size = value;
    }
    return text;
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
  else if (!isJavaScript(file)) edits.wrap(body!, '(', `), ${limit}`);
  else edits.insert(call ? endOfArgument(body!, call, file) : body!.end!, `, ${limit}`);
}

function addOptions({ call, title }: Definition, entries: readonly string[], { file, edits }: Writer): void {
  edits.insert(endOfArgument(title!, call!, file), `, { ${entries.join(', ')} }`);
}

export function settingSites(context: SuiteContext): SuiteSite[] {
  const settings = context.thisUses.settings.map((setting): PlannedSetting => {
    return { ...setting, refusal: setting.obstacle && OBSTACLES[setting.obstacle], statements: [], edits: [] };
  });
  const usable = settings.filter(({ refusal }) => !refusal);
  const retries = usable.filter((setting) => setting.retries);
  const limits = usable.filter((setting) => setting.timeout);
  const options = [new Option('timeout', limits, context), new Option('retry', retries, context)];
  for (const definition of usable.length > 0 ? context.tree.definitions : []) {
    if (!definition.body || definition.host) continue;
    const values = options.flatMap((option) => {
      const value = option.valueFor(definition);
      return value
        ? { ...value, entry: value.text === option.name ? option.name : `${option.name}: ${value.text}` }
        : [];
    });
    const entries = values.map(({ entry }) => entry);
    values[0]?.setter.edits.push((writer) =>
      isHook(definition) ? addLimit(definition, values[0]!.text, writer) : addOptions(definition, entries, writer),
    );
  }
  for (const option of options) option.reportHidden();
  return settings.map((setting) => {
    if (setting.base && !setting.refusal) context.replaced.add(setting.base);
    return settingSite(setting, context);
  });
}
