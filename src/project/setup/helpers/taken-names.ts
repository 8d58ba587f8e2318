// Which exports of a helper the project's other files take.
import { posix } from 'node:path';
import { isTestPath } from '../../../packages/test-names';
import { isSource } from '../../../packages/usage';
import { isRelative, loadsOf, type Load } from '../../../syntax/analysis/modules';
import { keyName, lastName, memberName, memberOn, parentOf } from '../../../syntax/ast';
import { parseIfValid } from '../../../tooling/source';

/** Stands for any export. */
export const ANY = '*';

const stemOf = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/(index)?$/, '');

function namesTakenBy({ node }: Load): string[] {
  if (node.type === 'ImportDeclaration') {
    return node.specifiers.map((each) => {
      if (each.type === 'ImportSpecifier') return lastName(each.imported) ?? ANY;
      return each.type === 'ImportDefaultSpecifier' ? 'default' : ANY;
    });
  }
  const owner = parentOf(node)!;
  if (owner.type === 'ExpressionStatement') return [];
  if (owner.type === 'VariableDeclarator' && owner.id.type === 'ObjectPattern')
    return owner.id.properties.map((each) => keyName(each) ?? ANY);
  const member = memberOn(node);
  return [(member && memberName(member)) ?? ANY];
}

/** Finds the strings that may name the helper. For an index file, also those that name only a folder above. */
export function mentionOf(helper: string): RegExp {
  const name = posix.basename(stemOf(helper)).replace(/\W/g, '\\$&');
  const asFolder = /\bindex\.\w+$/.test(helper) ? `|['"\`][./]+(index[.\\w]*)?['"\`]` : '';
  return RegExp(`[/~#]${name}(/|/index)?(\\.\\w+)?(?![\\w/.-])${asFolder}`, 'g');
}

/** What one file takes from the helper. Undefined if it does not name it. */
export function takenFrom(helper: string, path: string, text: string): string[] | undefined {
  const mentions = [...text.matchAll(mentionOf(helper))];
  if (mentions.length === 0) return undefined;
  // A script or a config can have it loaded, and takes nothing.
  if (!isSource(path)) return [];
  const file = parseIfValid(path, text);
  if (!file) return [ANY];
  const taken = mentions.flatMap(({ index }) => {
    const load = loadsOf(file).find(({ literal }) => literal.start! <= index && index < literal.end!);
    if (!load) return [isTestPath(path) ? [ANY] : []];
    const target = posix.join(posix.dirname(path), load.specifier);
    // What is not relative may be an alias.
    return isRelative(load.specifier) && stemOf(target) !== stemOf(helper) ? [] : [namesTakenBy(load)];
  });
  return taken.length > 0 ? taken.flat() : undefined;
}
