// What one file installs of should.js for the others: the getter, plugins, settings and custom assertions.
import type { Installation } from '../../model/library/setup';
import { loadsOf } from '../../syntax/analysis/modules';
import { assignmentTo, callOf, lastName, memberOn, stringValue, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { installsGetter, isUsedIn } from './signs';

function customAssertionsIn(file: SourceFile): Installation[] {
  const definers = ['add', 'addChain', 'alias'].flatMap((name) => file.members(name));
  return definers.flatMap((definer): Installation | [] => {
    const node = lastName(definer.object) === 'Assertion' ? callOf(definer) : undefined;
    const word = stringValue(node?.arguments[lastName(definer) === 'alias' ? 1 : 0]);
    if (!node || !word) return [];
    return { key: `word ${word}`, node, isNeededBy: (text) => isUsedIn(text) && text.includes(`.${word}`) };
  });
}

function settingsIn(file: SourceFile): Node[] {
  const configs = file.members('config').filter((config) => lastName(config.object) === 'should');
  return configs.flatMap((config) => assignmentTo(memberOn(config) ?? config) ?? []);
}

export function installationsIn(file: SourceFile): Installation[] {
  const loads = loadsOf(file).filter(({ specifier }) => installsGetter(specifier));
  const plugins = file.members('use').flatMap((use) => (lastName(use.object) === 'should' && callOf(use)) || []);
  return [
    ...loads.map(({ specifier, node }) => ({ key: `load ${specifier}`, node, isNeededBy: isUsedIn })),
    ...[...plugins, ...settingsIn(file)].map((node) => ({ key: file.textOf(node), node, isNeededBy: isUsedIn })),
    // Those within a plugin come with it.
    ...(plugins.length > 0 ? [] : customAssertionsIn(file)),
  ];
}
