// Removes what ties a TypeScript file to an old runner's types, which clash with a new runner's.
import type { Node } from '../../syntax/ast';
import { prune } from '../../syntax/edit/prune';
import { Edits } from '../../syntax/edit/edits';
import { parseIfValid } from '../source';

export interface TypesMove {
  /** The old runner's package, and the global namespace that its types declare. */
  module: string;
  namespace: string | undefined;
  /** What stands for the new runner's types in a reference. */
  newName: string;
  /** The global namespace in which the new runner's types look for custom matchers. */
  matchersNamespace?: string;
}

function extendsOldTypes(node: Node, move: TypesMove): boolean {
  if (node.type === 'ImportDeclaration') return node.specifiers.length === 0 && node.source.value === move.module;
  if (node.type !== 'TSModuleDeclaration') return false;
  if (node.id.type === 'StringLiteral') return node.id.value === move.module;
  if (node.id.name === move.namespace) return true;
  const inner = globalsIn(node);
  return inner.length > 0 && inner.every((each) => extendsOldTypes(each, move));
}

const globalsIn = (node: Node): Node[] =>
  node.type === 'TSModuleDeclaration' && node.kind === 'global' && node.body?.type === 'TSModuleBlock'
    ? node.body.body
    : [];

/** Declares the custom matchers of the old runner for the new one. */
function withMovedMatchers(text: string, { namespace, matchersNamespace }: TypesMove): string {
  if (!namespace || !matchersNamespace) return text;
  const start = RegExp(
    `\\b((?:namespace|module)\\s+)${namespace}(?=\\s*\\{\\s*(?:(?://.*|/\\*[^]*?\\*/)\\s*)*(?:export )?interface (?:Async)?Matchers\\b)`,
    'g',
  );
  const moved = text.replace(start, `$1${matchersNamespace}`);
  // All declarations of an interface must have the same type parameters.
  return moved === text ? text : moved.replace(/\binterface (?:Async)?Matchers<[^>]*>/g, 'interface Matchers<R, T>');
}

/** Undefined where the file held nothing else. */
export function withoutOldTypes(text: string, path: string, move: TypesMove): string | undefined {
  const { module, namespace, newName } = move;
  if (!text.includes(module) && !(namespace && text.includes(namespace))) return text;
  const reference = RegExp(`^(///\\s*<reference types=['"])${module}(?=['"])`, 'gm');
  const file = parseIfValid(path, withMovedMatchers(text, move).replace(reference, `$1${newName}`));
  if (!file) return text;
  const { body } = file.program;
  const dead = new Set(
    body.flatMap((node) =>
      extendsOldTypes(node, move) ? node : globalsIn(node).filter((each) => extendsOldTypes(each, move)),
    ),
  );
  if (dead.size === 0) return file.text;
  const rest = body.filter((node) => !dead.has(node));
  const onlyImports = rest.every(
    (node) => node.type === 'ImportDeclaration' || /^export\s*\{\s*\}/.test(file.textOf(node)),
  );
  if (path.endsWith('.d.ts') && onlyImports) return undefined;

  const edits = new Edits(file.text);
  // Without an import, the file's names would become global, and `declare global` an error.
  const imports = [...dead].filter((node) => node.type === 'ImportDeclaration');
  if (imports.length > 0 && rest.length > 0 && file.index.moduleSyntax.every((node) => dead.has(node))) {
    dead.delete(imports[0]!);
    edits.replace(imports[0]!, file.textOf(imports[0]!).endsWith(';') ? 'export {};' : 'export {}');
  }
  prune(dead, file, edits);
  return edits.toString();
}
