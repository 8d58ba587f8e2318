import type { Writer } from '../../../code/writer';
import { stringValue, type Node } from '../../../syntax/ast';
import { append } from '../../../syntax/lists';
import { isFixedAt, numberOf } from './fixed-values';
import { doneOf, resultsOf } from './functions';
import { definitionsIn, type Definition, type Group } from './suite-tree';
import { isMochaAtLeast, type SuiteContext } from './context';
import type { Chain } from './settings';
import { endOfArgument, isJavaScript } from './text';

/** The longest delay of a timer. To Jest, 0 means its default. */
const NO_LIMIT = 2 ** 31 - 1;
const MOCHA_DEFAULT = 2000;

const NOT_FIXED = 'Jest needs the limit when the test is defined. Pass it as the last argument of the test or hook.';

const millisecondsOf = ({ timeout }: Chain, { file }: SuiteContext): number | undefined => {
  const value = numberOf(timeout!, file);
  return value === undefined ? undefined : value > 0 ? Math.min(value, NO_LIMIT) : NO_LIMIT;
};

/** The limit as Jest takes it. With `at`, it is moved to that definition. */
function limitText(chain: Chain, scene: SuiteContext, at?: Node): string | undefined {
  const { file } = scene;
  const milliseconds = millisecondsOf(chain, scene);
  const isText = stringValue(file.valueOf(chain.timeout!)) !== undefined;
  const canStay = !at || isFixedAt(chain.timeout!, at, file, true);
  if (milliseconds !== undefined && (milliseconds === NO_LIMIT || isText || !canStay)) return String(milliseconds);
  return canStay ? file.textOf(chain.timeout!) : undefined;
}

/** Jest cannot interrupt synchronous code, and does not time it. */
const mayWait = ({ fn, body }: Definition, { file }: SuiteContext): boolean =>
  !!body && (!fn || !!fn.async || !!fn.generator || !!doneOf(fn) || resultsOf(fn, file).length > 0);

/** Works out the limit that each test and hook had in Mocha, and where Jest is to be told of it. */
export class Timeouts {
  private readonly ofGroup = new Map<Group, Chain[]>();
  private readonly ofDefinition = new Map<Definition, Chain[]>();
  /** The settings that reach a test or hook, weakest first. */
  private readonly reaching = new Map<Definition, Chain[]>();
  private readonly fileWide = new Set<Chain>();

  constructor(
    private readonly chains: readonly Chain[],
    private readonly scene: SuiteContext,
  ) {
    for (const chain of chains) {
      const group = this.groupOf(chain);
      if (group) append(this.ofGroup, group, chain);
      else for (const target of chain.targets) append(this.ofDefinition, target, chain);
    }
  }

  plan(): void {
    const { tree, file } = this.scene;
    this.setForFile();
    for (const group of tree.groups.values()) if (group.kind !== 'suite') this.inherit(group, []);
    for (const definition of tree.definitions) {
      // A chain on the definition runs before one in its body.
      const own = (this.ofDefinition.get(definition) ?? []).toSorted((a, b) => +!!a.inside - +!!b.inside);
      if (definition.role !== 'suite' && definition.body) this.pass(definition, own);
    }
    this.coverHiddenTests();
    for (const chain of this.chains) {
      const isCarried = this.fileWide.has(chain) || isJavaScript(file);
      if (!isCarried) chain.refusal ??= NOT_FIXED;
    }
  }

  private groupOf({ targets, inside }: Chain): Group | undefined {
    if (targets[0]!.role !== 'suite') return undefined;
    return inside ? this.scene.tree.groups.get(inside.owner) : targets[0]!.own;
  }

  /** Where every suite of the file starts by setting the same limit, one call does it. */
  private setForFile(): void {
    const { children } = this.scene.tree.root;
    const firsts = children.map(({ own }) => {
      const chain = own && this.ofGroup.get(own)?.[0];
      const isFirst = chain?.inside && !own!.children.some(({ node }) => node.start! < chain.node.start!);
      return isFirst && !chain.isNested && (!chain.condition || children.length === 1) ? chain : undefined;
    });
    const values = new Set(firsts.map((chain) => chain && (millisecondsOf(chain, this.scene) ?? chain)));
    if (values.size === 1 && !values.has(undefined)) for (const chain of firsts) this.callSetTimeout(chain!);
  }

  private callSetTimeout(chain: Chain): void {
    this.fileWide.add(chain);
    const text = limitText(chain, this.scene)!;
    const value = text === this.scene.file.textOf(chain.timeout!) ? chain.timeout! : text;
    chain.statements.push((writer) => [`${writer.api('jest', chain.node)}.setTimeout(`, value, ')']);
  }

  private inherit(group: Group, inherited: readonly Chain[]): void {
    const settings = this.ofGroup.get(group) ?? [];
    for (const child of group.children) {
      const chains = [
        ...inherited,
        ...settings.filter(({ node, inside }) => inside && node.start! < child.node.start!),
      ];
      if (child.own) this.inherit(child.own, chains);
      else this.reaching.set(child, chains);
    }
    // Mocha's older versions pass a suite's limit only to what is defined later.
    if (!isMochaAtLeast(this.scene.context, [11, 7, 6])) return;
    for (const chain of settings) {
      for (const each of definitionsIn(group)) {
        if (each.role === 'test' && each.node.end! < chain.node.end!) this.reaching.get(each)!.push(chain);
      }
    }
  }

  private pass(definition: Definition, own: readonly Chain[]): void {
    const { scene } = this;
    const { file } = scene;
    const inherited = mayWait(definition, scene) ? (this.reaching.get(definition) ?? []) : [];
    let limit: string | undefined;
    let setter: Chain | undefined;
    for (const chain of [...inherited, ...own]) {
      if (this.fileWide.has(chain)) continue;
      const text = limitText(chain, scene, definition.node);
      if (text === undefined) chain.refusal = NOT_FIXED;
      if (chain.refusal) continue;
      if (chain.condition && isFixedAt(chain.condition, definition.node, file, true)) {
        const condition = file.textOf(chain.condition);
        limit = `${/\?/.test(condition) ? `(${condition})` : condition} ? ${text} : ${limit ?? 'undefined'}`;
      } else if (chain.condition || chain.isNested) {
        this.report(chain, 'Jest sets a limit before the test starts, so the longer limit now always holds.');
        const before = (setter && millisecondsOf(setter, scene)) ?? MOCHA_DEFAULT;
        if ((millisecondsOf(chain, scene) ?? Infinity) <= before) continue;
        limit = text;
      } else limit = text;
      setter = chain;
    }
    setter?.edits.push((writer) => addLimit(definition, limit!, writer));
  }

  /** Tests that a helper defines cannot be given an argument, so only a limit for the whole file reaches them. */
  private coverHiddenTests(): void {
    const { hiddenTests } = this.scene;
    const hidesTests = (group: Group): boolean =>
      hiddenTests.isOpen(group) || group.children.some(({ own }) => own && hidesTests(own));
    const size = (chain: Chain): number => millisecondsOf(chain, this.scene) ?? NO_LIMIT;
    const open = [...this.ofGroup]
      .filter(([group]) => hidesTests(group))
      .flatMap(([, chains]) => chains.filter((chain) => chain.inside && !this.fileWide.has(chain)))
      .sort((a, b) => size(b) - size(a));
    const [longest] = open;
    if (longest && this.fileWide.size === 0 && size(longest) > MOCHA_DEFAULT && !longest.refusal) {
      this.callSetTimeout(open.shift()!);
      this.report(longest, 'A helper may define tests in this suite, so its limit now holds for the whole file.');
    }
    for (const chain of open) this.report(chain, 'If a helper defines tests in this suite, pass them this limit.');
  }

  private readonly reported = new Set<Chain>();

  private report(chain: Chain, message: string): void {
    if (!this.reported.has(chain)) this.scene.findings.push({ node: chain.node, code: 'mocha-timeout-scope', message });
    this.reported.add(chain);
  }
}

function addLimit({ call, body }: Definition, limit: string, { file, edits }: Writer): void {
  // Mocha ignores a further argument.
  const ignored = call?.arguments[(call.arguments as Node[]).indexOf(body!) + 1];
  if (ignored) edits.replace(ignored, limit);
  else edits.insert(call ? endOfArgument(body!, call, file) : body!.end!, `, ${limit}`);
}
