// The directives that a project adds, in this file or in its set-up.
import { TARGET } from '../../code/target-api';
import {
  assignmentTo,
  callOf,
  callTaking,
  keyName,
  lastName,
  memberName,
  memberOn,
  stringValue,
  type Node,
} from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Trace } from '../../model/library-bindings';
import { traceAlone } from '../shared/trace';
import type { Context } from '../../model/site';
import { itemsOf } from '../shared/rules/literals';
import { perObject } from '../../syntax/per-object';
import { parseShared, type PackageInfo } from '../../model/package-info';
import { libraryExports } from './bindings';
import { METHODS } from './rules';

/** Stands for names that the text does not show. */
const ANY = '*';

const MERGES = /^(assign|assignIn|extend|merge|mixin|defaults|defineProperties)$/;

function keysOf(table: Node, file: SourceFile): string[] {
  const literal = file.valueOf(table);
  return literal.type === 'ObjectExpression' ? literal.properties.map((each) => keyName(each) ?? ANY) : [ANY];
}

function addedToPrototype(prototype: Node, file: SourceFile): string[] {
  const member = memberOn(prototype);
  if (member) return assignmentTo(member) ? [memberName(member) ?? ANY] : [];
  const call = callTaking(prototype);
  if (call?.arguments[0] !== prototype) return [];
  const callee = lastName(call.callee) ?? '';
  if (callee === 'defineProperty') return [stringValue(call.arguments[1]) ?? ANY];
  return MERGES.test(callee) ? call.arguments.slice(1).flatMap((table) => keysOf(table, file)) : [];
}

function addedByAlias(alias: Node, file: SourceFile): string[] {
  const [argument] = callOf(alias)?.arguments ?? [];
  const table = argument && file.valueOf(argument);
  if (table?.type !== 'ObjectExpression') return [ANY];
  return table.properties.flatMap((property) => {
    const names = property.type === 'ObjectProperty' ? itemsOf(file.valueOf(property.value)) : undefined;
    return names?.map((name) => stringValue(name) ?? ANY) ?? [ANY];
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
    if (this.paths.has(ANY))
      return `${this.paths.get(ANY)} adds directives under computed names, which may take this one's place. Write their names out.`;
    if (METHODS.has(name) || name === 'to') return undefined;
    return name
      ? `\`${name}\` is no method of moodswing, so an extension must add it. ${advice}`
      : 'Its method is computed. Write its name out.';
  }
}
