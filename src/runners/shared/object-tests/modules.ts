// What a local module exports, and which export an expression names.
import { posix } from 'node:path';
import { parseShared, type PackageInfo } from '../../../model/package-info';
import { resolveFile } from '../../../packages/package-view';
import { isRelative, loadsOf, type Load } from '../../../syntax/analysis/modules';
import { isMember, keyName, lastName, memberName, parentOf, uncast, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';

/** The value of a property, or the method itself. */
export const valueOfProperty = (property: Node): Node =>
  property.type === 'ObjectProperty' ? property.value : property;

function namedExportsOf(statement: Node & { type: 'ExportNamedDeclaration' }): [string, Node][] {
  const { declaration, specifiers, source } = statement;
  if (declaration?.type === 'FunctionDeclaration') return [[declaration.id!.name, declaration]];
  if (declaration?.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id, init }) => (init ? [[lastName(id) ?? '', init]] : []));
  return specifiers.flatMap((each) =>
    each.type === 'ExportSpecifier' && !source ? [[lastName(each.exported) ?? '', each.local]] : [],
  );
}

function exportsBy(statement: Node, file: SourceFile): [string, Node][] {
  if (statement.type === 'ExportNamedDeclaration') return namedExportsOf(statement);
  if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
  const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (assignment?.type !== 'AssignmentExpression') return [];
  const [target, name] = /^(?:module\.exports|(?:module\.)?exports\.(\w+))$/.exec(file.textOf(assignment.left)) ?? [];
  return target ? [[name ?? 'default', assignment.right]] : [];
}

/** By name, with `default` for `module.exports` itself. The members of an exported object count too. */
export const exportsOf = perObject((file: SourceFile): Map<string, Node> => {
  const found = new Map(file.program.body.flatMap((statement) => exportsBy(statement, file)));
  const whole = found.has('default') ? file.valueOf(found.get('default')!) : undefined;
  for (const property of whole?.type === 'ObjectExpression' ? whole.properties : [])
    found.set(keyName(property) ?? '', valueOfProperty(property));
  return found;
});

/** The load that an expression takes its value from, and the export. */
export function importBehind(expression: Node, file: SourceFile): { load: Load; name: string } | undefined {
  const node = file.valueOf(expression);
  const loadAt = (at: Node | null | undefined): Load | undefined => loadsOf(file).find((each) => each.node === at);
  const direct = loadAt(node);
  if (direct) return { load: direct, name: 'default' };
  const memberOf = (owner: Node, name = ''): ReturnType<typeof importBehind> => {
    const whole = importBehind(owner, file);
    return whole?.name === 'default' ? { load: whole.load, name } : undefined;
  };
  if (isMember(node)) return memberOf(node.object, memberName(node));
  const declared = node.type === 'Identifier' ? file.scopes.bindingOf(node)?.declarations[0] : undefined;
  const holder = declared && parentOf(declared)!;
  if (holder?.type === 'ObjectProperty') {
    const declarator = parentOf(parentOf(holder)!)!;
    const source = declarator.type === 'VariableDeclarator' ? declarator.init : undefined;
    return source ? memberOf(uncast(source), keyName(holder)) : undefined;
  }
  const load = holder && loadAt(parentOf(holder));
  return load && { load, name: holder.type === 'ImportSpecifier' ? (lastName(holder.imported) ?? '') : 'default' };
}

const parsedIn = perObject<PackageInfo, Map<string, SourceFile | undefined>>(() => new Map());

/** The file that a relative load names, if it can be read and parsed. */
export function moduleLoadedBy(load: Load, importer: SourceFile, packageInfo: PackageInfo): SourceFile | undefined {
  const { read } = packageInfo;
  if (!read || !isRelative(load.specifier)) return undefined;
  const written = posix.join(posix.dirname(importer.path), load.specifier);
  const parsed = parsedIn(packageInfo);
  if (!parsed.has(written)) {
    const path = resolveFile({ dir: process.cwd(), read }, written);
    parsed.set(written, path ? parseShared({ path, text: read(path)! }) : undefined);
  }
  return parsed.get(written);
}
