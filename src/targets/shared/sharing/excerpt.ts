// Takes some code out of a file, with the declarations that it needs, so that it can stand in a file of its own.
import { posix } from 'node:path';
import { isRelative, loadsOf } from '../../../syntax/analysis/modules';
import { isWrittenOnce, soleValue } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { closest, contains, isFunction, isLiteral, isMember, isOneOf, isStatement } from '../../../syntax/ast';
import { parentOf, type Identifier, type Node } from '../../../syntax/ast';
import { Edits } from '../../../syntax/edit/edits';
import { prune, widen } from '../../../syntax/edit/prune';
import type { SourceFile } from '../../../syntax/source-file';
import { isJavaScript, withComments } from '../statements';
import { changesIn, identifiersIn } from '../value-accesses';

/** What can be taken or left by itself in a statement: each name of an import or a declaration, or else all of it. */
function partsOf(statement: Node): Node[] {
  if (statement.type === 'ImportDeclaration' && statement.specifiers.length > 0) return statement.specifiers;
  if (statement.type !== 'VariableDeclaration') return [statement];
  return statement.declarations.flatMap((each): Node[] =>
    each.id.type === 'ObjectPattern' ? each.id.properties : [each],
  );
}

const declares = (statement: Node): boolean =>
  isOneOf(
    statement,
    'ImportDeclaration',
    'TSImportEqualsDeclaration',
    'VariableDeclaration',
    'FunctionDeclaration',
    'ClassDeclaration',
  );

const takesCallback = (statement: Node): boolean => someBelow(statement, isFunction);

export class Excerpt {
  private readonly parts: Node[];
  private readonly needed: Set<Node>;

  /** `chosen` are statements of the file itself, or expressions anywhere in it. */
  constructor(
    private readonly file: SourceFile,
    private readonly chosen: readonly Node[],
  ) {
    this.parts = file.program.body.flatMap(partsOf);
    this.needed = this.neededBy(chosen);
    // Such as `app.use(json)` after `const app = express()`.
    const preparing = file.program.body.filter(
      (statement) =>
        statement.type === 'ExpressionStatement' &&
        !chosen.some((node) => contains(statement, node)) &&
        !takesCallback(statement) &&
        changesIn(statement, file).some(
          ({ value, reach }) =>
            !reach && typeof value !== 'string' && this.needed.has(this.partAt(value.declarations[0]!)),
        ),
    );
    for (const part of [...preparing, ...this.neededBy(preparing)]) this.needed.add(part);
  }

  /** It means the same in another file. */
  get isPortable(): boolean {
    const { file } = this;
    const code = [...this.chosen, ...this.needed];
    const isTied = (id: Identifier): boolean => {
      const scope = file.scopes.bindingOf(id)?.scope;
      return !!scope && scope !== file.program && !code.some((node) => contains(node, scope));
    };
    const usesPath = (node: Node): boolean => /\bimport\.meta\b|\brequire\.resolve\b/.test(file.textOf(node));
    return isJavaScript(file) && !code.some((node) => usesPath(node) || identifiersIn(node, file).some(isTied));
  }

  /** The rest of the file shares no state with it. */
  get isSeparate(): boolean {
    const staying = this.neededByRest();
    return [...this.needed].every((part) => !staying.has(part) || this.isStateless(part));
  }

  /** The names of the modules that it loads. */
  get specifiers(): string[] {
    const code = [...this.chosen, ...this.statements()];
    return loadsOf(this.file).flatMap(({ node, specifier }) =>
      code.some((each) => contains(each, node)) ? specifier : [],
    );
  }

  /** Its text for a file in the package's own folder. Only `imports` must stand at the top. */
  print(): { imports: string[]; rest: string[] } {
    const { file, chosen } = this;
    const edits = new Edits(file.text);
    const statements = this.statements();
    prune(widen(statements.flatMap(partsOf).filter((part) => !this.needed.has(part))), file, edits);
    for (const { specifier, literal } of loadsOf(file).filter(({ specifier }) => isRelative(specifier))) {
      const moved = posix.join(posix.dirname(file.path), specifier);
      edits.replace({ start: literal.start! + 1, end: literal.end! - 1 }, isRelative(moved) ? moved : `./${moved}`);
    }
    const source = `require.resolve('./${JSON.stringify(file.path).slice(1, -1).replaceAll("'", "\\'")}')`;
    for (const id of file.scopes.free('__filename')) edits.replace(id, source);
    for (const id of file.scopes.free('__dirname')) edits.replace(id, `require('path').dirname(${source})`);
    const semicolon = /;\s*$/m.test(file.text) ? ';' : '';
    const textOf = (node: Node): string => {
      const isWhole = parentOf(node) === file.program;
      const text = edits.render(
        isWhole && chosen.includes(node) ? withComments(node, file) : { start: node.start!, end: node.end! },
      );
      return (isWhole || isStatement(node) ? text : text + semicolon).replace(/\r\n?/g, '\n');
    };
    const isImport = (node: Node): boolean => isOneOf(node, 'ImportDeclaration', 'TSImportEqualsDeclaration');
    // An expression may stand within a declaration that it needs.
    const all = [...new Set([...statements, ...chosen])].sort((a, b) => a.end! - b.end!);
    return { imports: all.filter(isImport).map(textOf), rest: all.filter((node) => !isImport(node)).map(textOf) };
  }

  /** The file without it, and without what nothing else needs. */
  remainder(): string {
    const staying = this.neededByRest();
    const edits = new Edits(this.file.text);
    const gone = [...this.chosen, ...[...this.needed].filter((part) => !staying.has(part))];
    for (const comment of this.chosen.flatMap((node) =>
      this.file.commentsIn({ start: withComments(node, this.file).start, end: node.start! }),
    ))
      edits.remove({
        start: this.file.lines.startOfLine(comment.start!),
        end: this.file.lines.endOfLine(comment.end!),
      });
    prune(widen(gone), this.file, edits);
    // A comment and its statement go separately, which may leave a blank line on either side.
    const hadWideGap = /\n\s*\n\s*\n/.test(this.file.text);
    return hadWideGap ? edits.toString() : edits.toString().replace(/(\r?\n\r?\n)(\r?\n)+/g, '$1');
  }

  private statements(): Node[] {
    return this.file.program.body.filter((statement) => partsOf(statement).some((part) => this.needed.has(part)));
  }

  private partAt(id: Node): Node {
    return this.parts.find((part) => contains(part, id)) ?? id;
  }

  private neededByRest(): Set<Node> {
    const isRest = (statement: Node): boolean =>
      !this.chosen.includes(statement) && !partsOf(statement).some((part) => this.needed.has(part));
    const unused = this.statements()
      .filter(declares)
      .flatMap(partsOf)
      .filter((part) => !this.needed.has(part));
    return this.neededBy([...this.file.program.body.filter(isRest), ...unused]);
  }

  private neededBy(code: readonly Node[]): Set<Node> {
    const { file } = this;
    const needed = new Set<Node>();
    const pending = [...code];
    for (const node of pending) {
      // A name in `const { a } = b` needs `b`.
      const source =
        node.type === 'ObjectProperty' ? closest(node, (each) => each.type === 'VariableDeclarator') : undefined;
      const init = source?.type === 'VariableDeclarator' ? source.init : undefined;
      for (const id of [...identifiersIn(node, file), ...(init ? identifiersIn(init, file) : [])]) {
        const binding = file.scopes.bindingOf(id);
        const part = binding?.scope === file.program ? this.partAt(binding.declarations[0]!) : undefined;
        if (!part || part === node || needed.has(part)) continue;
        needed.add(part);
        pending.push(part);
      }
    }
    return needed;
  }

  private isStateless(part: Node): boolean {
    const { file } = this;
    if (part.type !== 'VariableDeclarator') return part.type !== 'ExpressionStatement';
    const binding = part.id.type === 'Identifier' ? file.scopes.bindingOf(part.id) : undefined;
    const value = binding && isWrittenOnce(binding) ? soleValue(binding) : undefined;
    if (!value || value !== part.init) return false;
    return isFunction(value) || isLiteral(value) || isMember(value) || loadsOf(file).some(({ node }) => node === value);
  }
}
