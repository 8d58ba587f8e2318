// Adds the target's imports, and renames or removes those of the old libraries.
import type { LibraryBinding, LibraryExports } from '../../model/library/bindings';
import type { PackageInfo } from '../../model/package-info';
import { isExpectModule } from '../../libraries/shared/lookalikes';
import { LIBRARIES } from '../../registry';
import { printImport, usesImports } from '../../code/imports';
import type { Import } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import { contains, isDeclaration, parentOf, type FunctionNode, type Node } from '../../syntax/ast';
import { isCoffee } from '../../syntax/coffee/shapes';
import { isEsModuleSyntax, loadsOf } from '../../syntax/analysis/modules';
import { perObject } from '../../syntax/per-object';
import { prune, widen } from '../../syntax/edit/prune';
import { rename } from '../../syntax/edit/rename';
import type { Binding } from '../../syntax/analysis/scope';
import type { SourceFile } from '../../syntax/source-file';
import type { Analysis } from '../analyse';
import type { LiveBindings } from './live-bindings';

/** The variables that will not stand in the way of Jest's globals, as they go or can be renamed. */
export const yieldedBy = ({ traces }: LiveBindings): Set<Binding> =>
  new Set(
    traces.flatMap(({ bindings }) =>
      bindings.flatMap(({ binding, isPinned }) => (binding && !isPinned ? [binding] : [])),
    ),
  );

/** In CoffeeScript it is an assignment that declares. */
const declares = (statement: Node, file: SourceFile): boolean =>
  isDeclaration(statement) ||
  (isCoffee(file) && statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression');

const LINTERS = ['eslint', 'standard', 'semistandard', 'ts-standard', 'xo', 'jshint', '@biomejs/biome', 'oxlint'];

const SETS_EXPECT = [
  /\b(global(This)?|window)\b.{0,12}expect\W{0,2}\s*=[^=]/,
  ...LIBRARIES.flatMap(({ setsGlobalExpect }) => setsGlobalExpect ?? []),
];

const isGlobalExpectSet = perObject(({ shared }: PackageInfo) =>
  shared.some(({ text }) => SETS_EXPECT.some((pattern) => pattern.test(text))),
);

/** Mends a file's imports after its sites are rewritten, so that Jest and what is kept of the old libraries both work. */
export class ImportRewriter {
  private readonly imports: Import[] = [];
  private readonly renamed = new Set<Node>();

  constructor(
    private readonly analysis: Analysis,
    private readonly liveBindings: LiveBindings,
    private readonly writer: Writer,
    private readonly usesShim: boolean,
  ) {}

  /** `more`: what repairs of kept sites need. */
  relink(more: readonly Import[]): void {
    this.imports.push(...more);
    const { traces, alive } = this.liveBindings;
    for (const { library, bindings } of traces) {
      for (const libraryBinding of bindings) {
        if (libraryBinding.binding?.name === 'expect') this.renameVariable(libraryBinding, library);
        if (!alive.has(libraryBinding)) continue;
        if (libraryBinding.global?.name === 'expect') this.replaceGlobal(libraryBinding, library);
        if (
          libraryBinding.load &&
          !libraryBinding.helper &&
          this.usesShim &&
          library.shim &&
          libraryBinding.load.specifier !== library.shim
        ) {
          this.writer.edits.replace(libraryBinding.load.literal, this.writer.quote(library.shim));
        }
      }
    }
    this.imports.unshift(...this.importsOfTarget(), ...this.importsOfTypes());
    this.removeAndInsert();
  }

  private renameVariable(libraryBinding: LibraryBinding, { keptName }: LibraryExports): void {
    const stays = this.liveBindings.alive.has(libraryBinding) || libraryBinding.removable.length === 0;
    if (!stays || libraryBinding.isPinned || !this.writer.apis.has('expect')) return;
    const name = this.writer.names.fresh(keptName);
    const { declarations, references } = libraryBinding.binding!;
    for (const id of [...declarations, ...references])
      if (!this.liveBindings.released.has(id)) this.renameOnce(id, name);
  }

  /** Jest owns the global `expect`, so kept sites load the old one themselves. */
  private replaceGlobal({ global, isStranded }: LibraryBinding, library: LibraryExports): void {
    const { context } = this.analysis;
    const { specifier, imported } = library.expectModule(context);
    const isAtHand = this.usesShim || (context.packageInfo.isDeclared(specifier) && !isExpectModule(specifier));
    if (isStranded ? !isAtHand : !this.writer.apis.has('expect') && context.isNeeded('global:expect')) return;
    const name = this.writer.names.fresh(library.keptName);
    for (const reference of global!.references) this.renameOnce(reference, name);
    this.imports.push({
      specifier: (this.usesShim && library.shim) || specifier,
      names: imported ? [[imported, name]] : name,
    });
  }

  private renameOnce(node: Node, name: string): void {
    if (this.renamed.has(node)) return;
    this.renamed.add(node);
    if (node.type === 'Identifier') rename(node, name, this.writer.edits);
    else this.writer.edits.replace(node, name);
  }

  /** A project that is new to the extended matchers does not have their types. */
  private importsOfTypes(): Import[] {
    const { file, packageInfo, target } = this.analysis.context;
    const specifier = target.extendedMatchers!;
    const isNeeded = this.writer.usesExtendedMatchers && file.isTypeScript && !packageInfo.isDeclared(specifier);
    return isNeeded && !loadsOf(file).some((load) => load.specifier === specifier) ? [{ specifier, names: [] }] : [];
  }

  private importsOfTarget(): Import[] {
    const { context } = this.analysis;
    const { file, packageInfo } = context;
    const bindings = this.liveBindings.traces.flatMap((trace) => trace.bindings);
    const claimed = new Set(bindings.flatMap((libraryBinding) => libraryBinding.global?.references ?? []));
    const isExpectProvided = (): boolean =>
      bindings.some((libraryBinding) => libraryBinding.provides === 'expect') || isGlobalExpectSet(packageInfo);
    return this.writer.target.importsFor(this.writer, {
      isNativeModule: /\.m[jt]s$/.test(file.path) || (packageInfo.isModule && usesImports(file)),
      usesImports: usesImports(file),
      isExpectTaken: this.writer.apis.has('expect') && isExpectProvided() && context.isNeeded('global:expect'),
      isMentioned: (name) => file.scopes.free(name).some((id) => !claimed.has(id) && !context.isRewritten(id)),
    });
  }

  private removeAndInsert(): void {
    const { file, edits, semicolon } = this.writer;
    const dead = new Set(this.liveBindings.dead);
    const lines = this.imports.map((each) => printImport(each, this.writer));
    this.keepHelperEffects(dead);
    this.removeOrphans(dead);
    const isModuleSyntax = (node: Node): boolean => isEsModuleSyntax(node) && !dead.has(node);
    // Without an import or export, TypeScript would put the file's names in the global scope.
    const losesModule =
      file.isTypeScript && [...dead].some(isEsModuleSyntax) && !file.index.moduleSyntax.some(isModuleSyntax);
    if (losesModule && lines.length === 0 && file.program.body.some((node) => isDeclaration(node) && !dead.has(node))) {
      lines.push(`export {}${semicolon}`);
    }
    const { body } = file.program;
    const isHeader = (statement: Node): boolean =>
      loadsOf(file).some(({ node }) => contains(statement, node)) && declares(statement, file);
    const firstCode = body.findIndex((statement) => !isHeader(statement) && !dead.has(statement));
    const vacancy = body.slice(0, firstCode < 0 ? undefined : firstCode).find((statement) => dead.has(statement));
    if (lines.length > 0 && vacancy && file.lines.endsLine(vacancy.end!) && !/\n\s*;$/.test(file.textOf(vacancy))) {
      dead.delete(vacancy);
      edits.replace(vacancy, lines.join(file.lines.breakAt(vacancy.start!)));
    } else if (lines.length > 0) {
      const { start } = body[0]!;
      const newline = file.lines.newlineAt(start!);
      const guard = this.writer.printer.hasSemicolons && !semicolon && /[([`]/.test(file.text[start!]!) ? ';' : '';
      const offset = file.lines.startsLine(start!) ? file.lines.startOfLine(start!) : start!;
      const indent = isCoffee(file) ? file.text.slice(offset, start!) : '';
      edits.insert(offset, indent + lines.join(newline + indent) + guard + newline + (firstCode === 0 ? newline : ''));
    }
    prune(dead, file, edits);
  }

  /** Only where a linter may object to them. */
  private removeOrphans(dead: Set<Node>): void {
    const { file, packageInfo } = this.analysis.context;
    if (isCoffee(file) || !LINTERS.some((name) => packageInfo.isDeclared(name))) return;
    const { orphansOf } = require('./orphans') as typeof import('./orphans');
    const { declarations, parameters } = orphansOf(this.analysis, dead);
    for (const id of parameters) {
      const previous = (parentOf(id) as FunctionNode).params.at(-2)!;
      this.writer.edits.remove({ start: previous.end!, end: id.end! });
    }
    if (declarations.length === 0) return;
    const widened = widen([...dead, ...declarations]);
    dead.clear();
    for (const node of widened) dead.add(node);
  }

  /** A local module that re-exported the library may also have set other things up. */
  private keepHelperEffects(dead: Set<Node>): void {
    for (const { load, helper } of this.liveBindings.traces.flatMap((trace) => trace.bindings)) {
      const removed = helper?.hasEffects ? [...dead].find((node) => contains(node, load!.node)) : undefined;
      if (!removed) continue;
      dead.delete(removed);
      const { edits, semicolon } = this.writer;
      if (removed.type === 'ImportDeclaration') edits.replace(removed, 'import ', load!.literal, semicolon);
      else if (isCoffee(this.writer.file)) edits.replace(removed, 'require ', load!.literal);
      else if (removed.type !== 'VariableDeclarator') edits.replace(removed, 'require(', load!.literal, ')', semicolon);
      else {
        const declaration = parentOf(removed)!;
        dead.add(removed);
        edits.insert(
          declaration.start!,
          `require(${this.writer.file.textOf(load!.literal)});${this.writer.file.lines.breakAt(declaration.start!)}`,
        );
      }
    }
  }
}
