// The directives that a project adds, in this file or in its set-up.
import { TARGET } from '../../code/target-api';
import { callOf, stringValue, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Trace } from '../../model/library/bindings';
import { addedToPrototype, ANY_NAME } from '../shared/prototype-additions';
import { traceAlone } from '../shared/trace';
import type { Context } from '../../model/site';
import { itemsOf } from '../shared/rules/literals';
import { perObject } from '../../syntax/per-object';
import { parseShared, type PackageInfo } from '../../model/package-info';
import { libraryExports } from './bindings';
import { METHODS } from './rules';

function addedByAlias(alias: Node, file: SourceFile): string[] {
  const [argument] = callOf(alias)?.arguments ?? [];
  const table = argument && file.valueOf(argument);
  if (table?.type !== 'ObjectExpression') return [ANY_NAME];
  return table.properties.flatMap((property) => {
    const names = property.type === 'ObjectProperty' ? itemsOf(file.valueOf(property.value)) : undefined;
    return names?.map((name) => stringValue(name) ?? ANY_NAME) ?? [ANY_NAME];
  });
}

/** Each name that a file gives to `Expectation.prototype`, with the path of that file. */
function addedIn({ uses }: Trace, file: SourceFile): [string, string][] {
  const names = uses.flatMap(({ node, origin }) => {
    if (origin === 'moodswing.Expectation.prototype') return addedToPrototype(node, file);
    return origin === 'moodswing.Expectation.alias' ? addedByAlias(node, file) : [];
  });
  return names.map((name) => [name, file.path]);
}

const addedAround = perObject((packageInfo: PackageInfo) =>
  packageInfo.shared.flatMap((shared) => {
    const file = shared.text.includes('Expectation') ? parseShared(shared) : undefined;
    return file ? addedIn(traceAlone(libraryExports, { file, packageInfo }), file) : [];
  }),
);

/** The methods that a project adds to moodswing, or puts in the place of its own. */
export class CustomDirectives {
  private readonly paths: Map<string, string>;

  constructor(traced: Trace, { file, packageInfo }: Context) {
    this.paths = new Map([...addedAround(packageInfo), ...addedIn(traced, file)]);
  }

  isMethod(name: string): boolean {
    return METHODS.has(name) || this.paths.has(name);
  }

  /** Why a call of that method must stay on moodswing. */
  obstacleTo(name: string): string | undefined {
    const advice = `Rewrite it as a ${TARGET} matcher, or use --keep-with compat.`;
    // `haveLength` calls `haveProperty`.
    const changed = [name, ...(name.startsWith('haveLength') ? ['haveProperty'] : [])].find((each) =>
      this.paths.has(each),
    );
    if (changed) {
      const verb = METHODS.has(changed) || changed === 'to' ? 'redefined' : 'added';
      return `\`${changed}\` is ${verb} by ${this.paths.get(changed)}. ${advice}`;
    }
    if (this.paths.has(ANY_NAME))
      return `${this.paths.get(ANY_NAME)} adds directives under computed names, which may take this one's place. Write their names out.`;
    if (METHODS.has(name) || name === 'to') return undefined;
    return name
      ? `\`${name}\` is no method of moodswing, so an extension must add it. ${advice}`
      : 'Its method is computed. Write its name out.';
  }
}
