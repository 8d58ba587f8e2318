import type { Writer } from '../../../code/writer';
import { closest, isFunction, parentOf, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { hasEffects } from '../../../syntax/analysis/effects';
import { kept, type KeptSite } from '../../../model/site';
import { linksAfter, type Link } from '../../../syntax/analysis/chains';
import { resultsOf } from './functions';
import type { Definition } from './suite-tree';
import type { ThisReference } from './this-references';
import type { MochaSite, SuiteContext } from './context';
import { edit, removal, statementOf } from './text';

/** `this.timeout(5).slow(2)`, or the same links after a definition. */
export interface Chain {
  node: Node;
  /** What it is about. */
  targets: readonly Definition[];
  /** For a chain on `this`: its statement, and the function whose `this` that is. */
  inside?: { statement: Node; owner: Node };
  /** The test in `if (test) this.timeout(5)`. */
  condition?: Node;
  /** It does not always run when its function starts. */
  isNested: boolean;
  timeout?: Node;
  retries?: Node;
  /** Why it cannot be carried over. */
  refusal?: string;
  /** The statements that take its place, and the edits elsewhere. */
  statements: ((writer: Writer) => Piece[])[];
  edits: ((writer: Writer) => void)[];
}

export const isSetting = (link: Link | undefined): boolean =>
  !!link?.call && /^(timeout|slow|retries|enableTimeouts)$/.test(link.name);

const ruleOf = (links: readonly Link[]): string => links[0]!.name.replace('enableTimeouts', 'timeout');

const LOOSE =
  'Jest has no way to read or pass on these settings. Write the value as a constant, in a statement of its own.';

function read(base: Node, targets: readonly Definition[], { file }: SuiteContext): Chain | KeptSite {
  const links = linksAfter(base);
  const { node } = links.at(-1)!;
  const chain: Chain = { node, targets, isNested: false, statements: [], edits: [] };
  for (const link of links) {
    const [value, ...rest] = link.call?.arguments ?? [];
    const isOff = value?.type === 'BooleanLiteral' && !value.value;
    if (!isSetting(link) || !value || rest.length > 0 || (link.name === 'enableTimeouts' && !isOff))
      return kept(node, `mocha/${ruleOf(links)}`, LOOSE);
    if (link.name === 'retries') chain.retries = value;
    else if (link.name !== 'slow') chain.timeout = value;
    else if (hasEffects(value, file)) chain.refusal = 'Jest has no such setting, and its value runs code. Remove it.';
  }
  return chain;
}

/** The `if` without an `else` that holds nothing but this statement. */
export function guardAround(statement: Node): (Node & { type: 'IfStatement' }) | undefined {
  const parent = parentOf(statement)!;
  const outer = parent.type === 'BlockStatement' && parent.body.length === 1 ? parentOf(parent)! : parent;
  return outer.type === 'IfStatement' && !outer.alternate ? outer : undefined;
}

export function chainOnThis({ node, owner, runs }: ThisReference, scene: SuiteContext): Chain | KeptSite {
  const chain = read(
    node,
    runs.map(({ definition }) => definition),
    scene,
  );
  if ('kind' in chain) return chain;
  const own = statementOf(chain.node);
  if (!own) return kept(chain.node, `mocha/${ruleOf(linksAfter(node))}`, LOOSE);
  const guard = guardAround(own);
  const isAtTop = (statement: Node): boolean => parentOf(parentOf(statement)!) === owner;
  const isGuarded = !!guard && isAtTop(guard) && !hasEffects(guard.test, scene.file);
  chain.inside = { statement: own, owner };
  if (isGuarded) chain.condition = guard.test;
  chain.isNested = !isGuarded && !isAtTop(own);
  const inSuite = chain.targets.some(({ role }) => role === 'suite');
  if (inSuite && runs.some(({ entry }) => entry !== undefined)) {
    chain.refusal = 'A helper sets this for the suite that calls it. Call jest.setTimeout or jest.retryTimes there.';
  } else if (inSuite) {
    // In an arrow function of a test, `this` is the suite, whose tests have their settings by then.
    const fn = closest(own, isFunction)!;
    if (fn !== owner && scene.tree.runBy(fn).some(({ role }) => role !== 'suite')) {
      delete chain.timeout;
      delete chain.retries;
    }
  }
  return chain;
}

export function chainOnDefinition(definition: Definition, scene: SuiteContext): Chain | KeptSite {
  const chain = read(definition.node, [definition], scene);
  if ('kind' in chain) return chain;
  const fn = closest(chain.node, isFunction);
  const isDropped = statementOf(chain.node) || (fn && resultsOf(fn, scene.file).includes(chain.node));
  return isDropped ? chain : kept(chain.node, 'mocha/timeout', LOOSE);
}

/** The site of a chain, once timeouts and retries have been planned. */
export function siteOf(chain: Chain, { file }: SuiteContext): MochaSite {
  const { node, inside, condition, statements, edits } = chain;
  const rule = chain.timeout
    ? 'timeout'
    : chain.retries
      ? 'retries'
      : /\.slow\b/.test(file.textOf(node))
        ? 'slow'
        : 'timeout';
  if (chain.refusal) return kept(node, `mocha/${rule}`, chain.refusal);
  let site;
  if (!inside) {
    const tail = { start: chain.targets[0]!.node.end!, end: node.end! };
    site = edit(node, rule, (writer) => writer.edits.remove(tail));
  } else if (statements.length === 0) {
    site = removal(node, rule, condition ? parentOf(condition)! : inside.statement);
  } else {
    site = edit(node, rule, (writer) => {
      const gap = file.lines.startsLine(node.start!) ? writer.semicolon + file.lines.breakAt(node.start!) : '; ';
      writer.edits.replace(node, ...statements.flatMap((print, i) => [i === 0 ? '' : gap, ...print(writer)]));
    });
  }
  const { apply } = site;
  return { ...site, apply: (writer) => [apply, ...edits].forEach((each) => each(writer)) };
}
