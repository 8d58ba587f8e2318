// Finds where a file changes chai for every file that loads it: plugins, `should` and settings.
import type { Installation } from '../../model/library/setup';
import { loadsOf, moduleBehind } from '../../syntax/analysis/modules';
import { assignmentTo, callOf, isMember, memberName, memberOn, type Call, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { KNOWN_PLUGINS } from './plugins';
import { isUsedIn, SHOULD_USE } from './signs';

const DEFINERS = ['add', 'overwrite'].flatMap((verb) =>
  ['Method', 'Property', 'ChainableMethod'].map((kind) => verb + kind),
);

const usesShould = (text: string): boolean => SHOULD_USE.test(text);

export function installationsIn(file: SourceFile): Installation[] {
  const isChai = (node: Node): boolean =>
    moduleBehind(node, file)?.specifier === 'chai' ||
    file.scopes.isGlobal('object' in node ? node.object : node, 'chai');
  const callsOf = (name: string): Call[] =>
    [...file.members(name), ...(file.index.identifiers.get(name) ?? [])].flatMap((node) => {
      const call = callOf(node);
      // A plugin's own object may have a `use` too.
      const isOfPlugin =
        isMember(node) && isMember(node.object) && !/^(Assertion|default)$/.test(memberName(node.object) ?? '');
      return call && isChai(node) && !isOfPlugin ? call : [];
    });
  const plugins = callsOf('use').flatMap((node): Installation | [] => {
    const [plugin] = node.arguments;
    if (!plugin) return [];
    const name = moduleBehind(plugin, file)?.specifier.replace(/^[./]+/, '') ?? file.textOf(plugin);
    const sign = Object.hasOwn(KNOWN_PLUGINS, name) ? KNOWN_PLUGINS[name] : undefined;
    return { key: `use ${name}`, node, isNeededBy: (text) => isUsedIn(text) && (sign?.test(text) ?? true) };
  });
  const words = DEFINERS.flatMap(callsOf).map((node): Installation => {
    const word = /['"`](\w+)/.exec(file.textOf(node))?.[1] ?? '';
    return { key: `word ${word}`, node, isNeededBy: (text) => isUsedIn(text) && text.includes(`.${word}`) };
  });
  const registers = loadsOf(file).filter(({ specifier }) => /^chai\/register-should\b/.test(specifier));
  const shoulds = [...callsOf('should'), ...callsOf('Should'), ...registers.map(({ node }) => node)];
  // The other settings change only the messages.
  const equality = file.members('config').flatMap((config) => {
    const setting = memberOn(config);
    const node = setting && assignmentTo(setting);
    return node && isChai(config) && /deepEqual|useProxy|proxyExcl/.test(file.textOf(setting)) ? node : [];
  });
  return [
    ...plugins,
    ...words,
    ...shoulds.map((node) => ({ key: 'should', node, isNeededBy: usesShould })),
    ...equality.map((node) => ({ key: file.textOf(node), node, isNeededBy: isUsedIn })),
  ];
}
