import { usesImports } from './module-style';
import { moduleBehind } from '../syntax/analysis/modules';
import type { Binding as Variable } from '../syntax/analysis/scope';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Names } from './names';

/** The names by which one file's new code reaches the target's functions and objects. */
export class ApiNames {
  /** Each local name in use, and the target's own name for it. */
  readonly used = new Map<string, string>();

  /** `yielded`: variables that the migration removes or renames, so that they hide no global. */
  constructor(
    private readonly file: SourceFile,
    private readonly names: Names,
    private readonly yielded: ReadonlySet<Variable>,
  ) {}

  has(local: string): boolean {
    return this.used.has(local);
  }

  get usesImports(): boolean {
    return usesImports(this.file);
  }

  /** Whether a variable that stays has that name there. */
  isHidden(name: string, at: Node): boolean {
    const variable = this.file.scopes.visibleAt(name, at);
    return !!variable && !this.yielded.has(variable);
  }

  ownName(name: string): string {
    this.used.set(name, name);
    return name;
  }

  /** The name itself, unless a variable hides it that is not loaded from those modules. */
  ownNameOrAlias(name: string, at: Node, modules: RegExp, alias: () => string): string {
    if (!this.isHidden(name, at)) return this.ownName(name);
    return this.isLoadedFrom(name, at, modules) ? name : this.freshName(name, alias());
  }

  /** A local name for it that the file does not mention. */
  freshName(name: string, hint: string): string {
    const local = this.names.fresh(hint);
    this.used.set(local, name);
    return local;
  }

  isLoadedFrom(name: string, at: Node, modules: RegExp): boolean {
    const variable = this.file.scopes.visibleAt(name, at);
    return !!variable && modules.test(moduleBehind(variable.declarations[0]!, this.file)?.specifier ?? '');
  }
}
