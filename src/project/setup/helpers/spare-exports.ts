// Removes a helper's re-export of an old library once no file takes it, as it would keep the library's package.
import { traceAlone } from '../../../libraries/shared/trace';
import { exportName } from '../../../libraries/shared/tracer';
import type { Library } from '../../../model/library';
import type { Use } from '../../../model/library/bindings';
import { NO_PACKAGE } from '../../../model/package-info';
import type { Package } from '../../../packages/find-packages';
import { isEsModuleSyntax } from '../../../syntax/analysis/modules';
import { contains, lastName, parentOf, withCasts, type Node } from '../../../syntax/ast';
import { Edits } from '../../../syntax/edit/edits';
import { prune, widen } from '../../../syntax/edit/prune';
import type { SourceFile } from '../../../syntax/source-file';
import { parseIfValid } from '../../../tooling/source';
import type { Draft } from '../draft';
import type { SetupInput } from '../types';
import { ANY, takenFrom } from './taken-names';

/** One name that a helper exports, and what goes with it. */
interface Export {
  name: string;
  node: Node | undefined;
}

/** Undefined if the use is more than an export. */
function exportsAt({ node, via }: Use): Export[] | undefined {
  if (node.type === 'ExportNamedDeclaration')
    return node.specifiers.map((specifier) => ({ name: lastName(specifier.exported) ?? ANY, node }));
  // `export const expect = …` goes with its variable.
  if (via.isPinned && via.binding!.declarations.some((id) => id === node))
    return [{ name: via.binding!.name, node: undefined }];
  const name = exportName(withCasts(node));
  if (name === undefined) return undefined;
  const holder = parentOf(withCasts(node))!;
  if (holder.type !== 'AssignmentExpression') return [{ name, node: holder }];
  return parentOf(holder)!.type === 'ExpressionStatement' ? [{ name, node: parentOf(holder)! }] : undefined;
}

/** What can go, if the file loads the library only to export it, and none of those names is taken. */
function spareNodes(file: SourceFile, library: Library, taken: ReadonlySet<string>): Node[] {
  const { uses, bindings } = traceAlone(library.load().libraryExports, { file, packageInfo: NO_PACKAGE });
  const found = uses.map(exportsAt);
  if (found.length === 0 || found.includes(undefined) || bindings.some(({ provides }) => provides)) return [];
  const exports = found.flatMap((each) => each!);
  // In CommonJS the default export is the object that has all the others.
  const isCommonJs = !file.index.moduleSyntax.some(isEsModuleSyntax);
  const isTaken = ({ name }: Export): boolean =>
    taken.has(ANY) ||
    taken.has(name) ||
    (isCommonJs && (taken.has('default') || (name === 'default' && taken.size > 0)));
  if (exports.some(isTaken)) return [];
  return [...exports.flatMap(({ node }) => node ?? []), ...bindings.flatMap(({ removable }) => removable)];
}

/** The statement that only exports the node. */
function withExport(node: Node): Node {
  const owner = parentOf(node)!;
  if (owner.type === 'ExportNamedDeclaration' && owner.declaration === node) return owner;
  if (node.type !== 'ObjectExpression') return node;
  return owner.type === 'AssignmentExpression' ? parentOf(owner)! : owner;
}

function withoutNodes(nodes: readonly Node[], file: SourceFile): string {
  const edits = new Edits(file.text);
  const dead = new Set([...widen(nodes)].map(withExport));
  const isAtTop = (node: Node): boolean => parentOf(node) === file.program;
  prune(dead, file, edits);
  // A comment right above a statement that goes is about that statement.
  for (const statement of [...dead].filter(isAtTop)) {
    const previous = file.program.body[file.program.body.indexOf(statement as never) - 1];
    const comment = previous && file.commentsIn({ start: previous.end!, end: statement.start! }).at(-1);
    const isAttached = comment && file.lines.lineOf(comment.end!) + 1 === file.lines.lineOf(statement.start!);
    if (isAttached && file.lines.startsLine(comment.start!) && ![...dead].some((node) => contains(node, previous)))
      edits.remove({ start: file.lines.startOfLine(comment.start!), end: file.lines.startOfLine(statement.start!) });
  }
  const newline = file.lines.newlineAt(0);
  return edits.toString().replace(/\s*$/, file.text.endsWith('\n') ? newline : '');
}

/** `helper` starts from the project's root. It is changed only if a file that took something from it has been rewritten. */
export function dropSpareExports(
  helper: string,
  libraries: readonly Library[],
  packages: readonly Package[],
  { textBefore }: SetupInput,
  draft: Draft,
): void {
  const others = packages
    .flatMap(({ prefix, ownFiles }) => ownFiles.map((file) => prefix + file))
    .filter(
      (path) => path !== helper && /\.([cm]?[jt]sx?|coffee|vue|svelte|opts|ya?ml)$|(package|rc)\.json$/.test(path),
    );
  if (!others.some((path) => takenFrom(helper, path, textBefore?.(path) ?? '')?.length)) return;
  const loads = others.map((path) => takenFrom(helper, path, draft.read(path) ?? '')).filter((each) => !!each);
  const taken = new Set(loads.flat());
  draft.edit(helper, (text) => {
    const file = parseIfValid(helper, text);
    const spare = file ? libraries.flatMap((library) => spareNodes(file, library, taken)) : [];
    if (spare.length === 0) return text;
    const rest = withoutNodes(spare, file!);
    return loads.length === 0 && parseIfValid(helper, rest)?.program.body.length === 0 ? undefined : rest;
  });
}
