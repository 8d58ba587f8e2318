// What a target writes a file's suites with, and the sites that it makes.
import type { Writer } from '../../code/writer';
import type { Context, EditSite, KeptSite, RawFinding } from '../../model/site';
import type { FileSuites } from '../../model/suites';
import { contains, parentOf, withCasts, type Node } from '../../syntax/ast';
import { removeStatements } from '../../syntax/edit/prune';
import type { SourceFile } from '../../syntax/source-file';
import { comment, standsInList } from './statements';

export interface SuiteContext extends Context, FileSuites {
  findings: RawFinding[];
  /** The mentions of the old runner's `this` that a rewrite does away with. */
  replaced: Set<Node>;
}

/** An edit, and the statements that go with it. They are removed together, so that no blank line is left behind. */
export interface SuiteEdit extends EditSite {
  removes?: readonly Node[];
}

export type SuiteSite = SuiteEdit | KeptSite;

type EditOptions = Pick<SuiteEdit, 'removes' | 'ties' | 'uses'>;

export function edit(node: Node, rule: string, apply: (writer: Writer) => void, options?: EditOptions): SuiteEdit {
  return { kind: 'edit', node, rule, apply, ...options };
}

/** Takes a statement out. The node within it is emptied too, so that the report shows it gone. */
export const removal = (node: Node, rule: string, statement: Node, options?: EditOptions): SuiteEdit =>
  edit(node, rule, ({ edits }) => edits.remove(node), { removes: [statement], ...options });

/** Turns a statement into a comment. One that shares a line with other code is taken out. */
export function commentingOut(node: Node, rule: string, statement: Node, file: SourceFile): SuiteEdit {
  const { lines } = file;
  const isOnOwnLines = lines.startsLine(statement.start!) && lines.endsLine(statement.end!);
  if (!isOnOwnLines || !standsInList(statement)) return removal(node, rule, statement);
  const indent = lines.indentAt(statement.start!);
  const mark = comment('', file);
  const text = file
    .textOf(statement)
    .replace(
      /(\r\n?|[\n\u2028\u2029])([ \t]*)(?=\S)/g,
      (_, end: string, space: string) => end + indent + mark + space.slice(indent.length),
    );
  return edit(statement, rule, ({ edits }) => edits.replace(statement, mark + text));
}

/** Has the first site that is applied remove the statements of all, so that neighbours go as one paragraph. */
export function removeTogether(sites: readonly SuiteSite[], context: Context): void {
  const removers = sites.flatMap((site) => (site.kind === 'edit' && site.removes ? site : []));
  let isDone = false;
  for (const site of removers) {
    const { apply } = site;
    const andRemove: typeof apply = (writer) => {
      apply(writer);
      if (isDone) return;
      isDone = true;
      const statements = removers.filter(({ node }) => context.isRewritten(node)).flatMap(({ removes }) => removes!);
      const outermost: Node[] = [];
      for (const statement of statements.sort((a, b) => a.start! - b.start!))
        if (outermost.length === 0 || !contains(outermost.at(-1)!, statement)) outermost.push(statement);
      removeStatements(outermost, context.file, writer.edits);
    };
    site.apply = andRemove;
  }
}

/** A `const self = this` goes once nothing mentions it. */
export function aliasSites(sites: readonly SuiteSite[], { thisReferences, replaced }: SuiteContext): SuiteSite[] {
  const ties = sites.find(({ rule, kind }) => rule === 'state' && kind === 'edit')?.ties;
  return [...thisReferences.aliases].flatMap(([node, mentions]) => {
    const declaration = parentOf(parentOf(withCasts(node))!)!;
    const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
    if (!isAlone || mentions.length === 0 || !mentions.every((mention) => replaced.has(mention))) return [];
    replaced.add(node);
    return removal(declaration, 'state', declaration, ties && { ties });
  });
}

/** Babel 5 and 6 need a runtime for async functions, and cannot parse `?.`. */
export const usesOldBabel = ({ packageInfo }: Context): boolean =>
  ['babel', 'babel-core', 'babel-register'].some((name) => packageInfo.isDeclared(name));
