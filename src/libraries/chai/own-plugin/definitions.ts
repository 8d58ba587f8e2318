// Finds the project's own plugins that do nothing but add words which can become matchers.
import type * as t from '@babel/types';
import { holdsTests } from '../../../model/holds-tests';
import { hasHelperName, isTestPath } from '../../../packages/test-names';
import { hasEffects } from '../../../syntax/analysis/effects';
import { readsOf } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { callOf, callTaking, contains, isFunction, lastName, parentOf } from '../../../syntax/ast';
import type { FunctionNode, Node } from '../../../syntax/ast';
import { groupBy } from '../../../syntax/lists';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';
import { ADDERS, readWord, type OwnWord } from './word';

export interface OwnPlugin {
  /** The function that is given to `chai.use`, or a statement that adds one word by itself. */
  node: FunctionNode | t.ExpressionStatement;
  words: OwnWord[];
  /** The function's statements such as `const { Assertion } = chai`. */
  aliases: Node[];
  /** It is what its file exports. */
  isExported: boolean;
}

function isGivenToUse(node: Node): boolean {
  const call = callTaking(node);
  return !!call && lastName(call.callee) === 'use';
}

function isDefaultExport(node: Node, file: SourceFile): boolean {
  const parent = parentOf(node)!;
  if (parent.type === 'AssignmentExpression') return file.textOf(parent.left) === 'module.exports';
  return parent.type === 'ExportDefaultDeclaration';
}

/** The function itself where it is written as a value, and each read of its name. */
function mentionsOf(fn: FunctionNode, file: SourceFile): Node[] {
  const parent = parentOf(fn)!;
  const isDeclared = fn.type === 'FunctionDeclaration';
  const id = isDeclared ? fn.id : parent.type === 'VariableDeclarator' ? parent.id : undefined;
  const binding = id?.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
  const reads = binding ? readsOf(binding) : [];
  return binding && parent.type !== 'ExportDefaultDeclaration' ? reads : [fn, ...reads];
}

/** Whether a word's function still needs something of the plugin around it, such as `chai` or `utils`. */
function readsPlugin({ fn, subjects }: OwnWord, plugin: Node, file: SourceFile): boolean {
  const isOfPlugin = (node: Node): boolean => {
    if (node.type !== 'Identifier') return false;
    const declaration = file.scopes.bindingOf(node)?.declarations[0];
    return node.name === 'Assertion' || (!!declaration && contains(plugin, declaration) && !contains(fn, declaration));
  };
  return someBelow(fn, isOfPlugin, (node) => !subjects.includes(node));
}

function readFunction(fn: FunctionNode, words: OwnWord[], file: SourceFile): OwnPlugin | undefined {
  if (fn.body.type !== 'BlockStatement' || fn.type === 'ObjectMethod') return undefined;
  const additions = new Set<Node | undefined>(words.map(({ addition }) => parentOf(addition)));
  const aliases = fn.body.body.filter((statement) => !additions.has(statement));
  const isAlias = (statement: Node): boolean =>
    statement.type === 'VariableDeclaration' &&
    statement.declarations.every(({ init }) => !init || !hasEffects(init, file));
  if (!aliases.every(isAlias) || words.some((word) => readsPlugin(word, fn, file))) return undefined;

  const mentions = mentionsOf(fn, file);
  // An object is not hoisted, as a function declaration is.
  const isInstalled = (node: Node): boolean =>
    node.start! >= fn.start! && (isGivenToUse(node) || isDefaultExport(node, file));
  if (mentions.length === 0 || !mentions.every(isInstalled)) return undefined;
  return { node: fn, words, aliases, isExported: mentions.some((node) => isDefaultExport(node, file)) };
}

/** A plugin among the project's sources is what it tests or ships, and must stay one. */
const isTestCode = ({ path, text }: SourceFile): boolean => isTestPath(path) || hasHelperName(path) || holdsTests(text);

export const ownPluginsIn = perObject((file: SourceFile): OwnPlugin[] => {
  const additions = ADDERS.flatMap((name) => file.members(name)).flatMap((member) => callOf(member) ?? []);
  // In TypeScript a matcher would need a declaration too.
  if (additions.length === 0 || file.isTypeScript || file.language.name !== 'javascript' || !isTestCode(file))
    return [];
  const statements = additions.filter((call) => parentOf(call)!.type === 'ExpressionStatement');
  const words = statements.sort((a, b) => a.start! - b.start!).flatMap((call) => readWord(call, file) ?? []);
  const byBlock = groupBy(words, ({ addition }) => parentOf(parentOf(addition)!)!);
  return [...byBlock].flatMap(([block, own]): OwnPlugin[] => {
    const around = parentOf(block);
    const plugin = isFunction(around) ? readFunction(around, own, file) : undefined;
    if (block.type !== 'Program') return plugin ? [plugin] : [];
    return own
      .filter((word) => !readsPlugin(word, word.addition, file))
      .map((word) => ({
        node: parentOf(word.addition) as t.ExpressionStatement,
        words: [word],
        aliases: [],
        isExported: false,
      }));
  });
});
