// Reads `timeout`, `slow`, `bail` and `retries`, on `this` or after a definition.
import { soleIfAround, statementOf } from '../../../model/suites/functions';
import type { Definition, SuiteTree } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import type { Setting } from '../../../model/suites/this-uses';
import { linksAfter, type Link } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { resultsOf } from '../../../syntax/analysis/functions';
import { closest, isFunction, parentOf, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { numberOf } from './numbers';

export const isSetting = (link: Link | undefined): boolean =>
  !!link?.call && /^(timeout|slow|bail|retries|enableTimeouts)$/.test(link.name);

function read(base: Node, definitions: readonly Definition[], file: SourceFile): Setting {
  const links = linksAfter(base);
  const first = links[0]!.name;
  const rule = first === 'retries' || first === 'slow' ? first : 'timeout';
  const setting: Setting = { node: links.at(-1)!.node, rule, definitions, isNested: false };
  for (const link of links) {
    const [node, ...rest] = link.call?.arguments ?? [];
    // As a statement, `this.bail()` or `this.timeout()` only reads.
    if (isSetting(link) && !node && statementOf(link.node)) continue;
    const isOff = node?.type === 'BooleanLiteral' && !node.value;
    if (!isSetting(link) || !node || rest.length > 0 || (link.name === 'enableTimeouts' && !isOff))
      return { ...setting, obstacle: 'read-or-passed-on' };
    const value = numberOf(node, file);
    if (link.name === 'retries') setting.retries = { node, value };
    else if (link.name !== 'slow' && link.name !== 'bail')
      setting.timeout = { node, value: value === undefined || value > 0 ? value : Infinity };
    else if (hasEffects(node, file)) setting.obstacle = 'value-runs-code';
  }
  return setting;
}

/** A chain of several settings is reported under the one that matters most. */
function ruleOf({ node, timeout, retries }: Setting, file: SourceFile): Setting['rule'] {
  if (timeout || retries) return timeout ? 'timeout' : 'retries';
  return /\.(slow|bail)\b/.test(file.textOf(node)) ? 'slow' : 'timeout';
}

export function settingOnThis({ node, owner, invocations }: ThisReference, file: SourceFile, tree: SuiteTree): Setting {
  const definitions = invocations.map(({ definition }) => definition);
  const setting = read(node, definitions, file);
  setting.base = node;
  const statement = statementOf(setting.node);
  if (!statement || setting.obstacle === 'read-or-passed-on') return { ...setting, obstacle: 'read-or-passed-on' };
  const guard = soleIfAround(statement);
  const isAtTop = (each: Node): boolean => parentOf(parentOf(each)!) === owner;
  const isGuarded = !!guard && isAtTop(guard) && !hasEffects(guard.test, file);
  setting.inside = { statement, owner };
  if (isGuarded) setting.condition = guard.test;
  setting.isNested = !isGuarded && !isAtTop(statement);
  const inSuite = definitions.some(({ role }) => role === 'suite');
  if (inSuite && invocations.some(({ entry }) => entry !== undefined)) setting.obstacle = 'set-by-helper';
  else if (inSuite) {
    // In an arrow function of a test, `this` is the suite, whose tests have their settings by then.
    const fn = closest(statement, isFunction)!;
    const isTooLate = fn !== owner && tree.runBy(fn).some(({ role }) => role !== 'suite');
    if (isTooLate) setting.timeout = setting.retries = undefined;
  }
  return { ...setting, rule: ruleOf(setting, file) };
}

export function settingOnDefinition(definition: Definition, file: SourceFile): Setting {
  const setting = read(definition.node, [definition], file);
  if (setting.obstacle === 'read-or-passed-on') return setting;
  const fn = closest(setting.node, isFunction);
  const isDropped = statementOf(setting.node) || (fn && resultsOf(fn, file).includes(setting.node));
  if (!isDropped) return { ...setting, rule: 'timeout', obstacle: 'read-or-passed-on' };
  return { ...setting, rule: ruleOf(setting, file) };
}
