// Reads root hook plugins: the `mochaHooks` that a file exports.
import type { HookExport } from '../../../model/suites';
import { statementOf } from '../../../model/suites/functions';
import type { DefinitionParts, HookRole } from '../../../model/suites/suite-tree';
import { assignmentTo, isFunction, keyName, parentOf, uncast, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { SourceFile } from '../../../syntax/source-file';

const NAME = 'mochaHooks';

/** An export of root hooks, and the statement that holds nothing else. */
interface Export {
  node: Node;
  value: Node | null | undefined;
  statement: Node | undefined;
}

function exportsIn(file: SourceFile): Export[] {
  const isExports = (node: Node): boolean => /^(module\.)?exports$/.test(file.textOf(node));
  const members = file.members(NAME).flatMap((member): Export[] => {
    const assignment = isExports(member.object) ? assignmentTo(member) : undefined;
    return assignment ? [{ node: member, value: assignment.right, statement: statementOf(assignment) }] : [];
  });
  const properties = (file.index.properties.get(NAME) ?? []).flatMap((node): Export[] => {
    const object = parentOf(node)!;
    const assignment = parentOf(object)!;
    if (object.type !== 'ObjectExpression' || assignment.type !== 'AssignmentExpression' || !isExports(assignment.left))
      return [];
    const statement = object.properties.length === 1 ? statementOf(assignment) : undefined;
    return [{ node, value: node.type === 'ObjectProperty' ? node.value : undefined, statement }];
  });
  const declarations = file.scopes.bindingsNamed(NAME).flatMap(({ declarations: [id], references }): Export[] => {
    const owner = parentOf(id!)!;
    const declaration = owner.type === 'VariableDeclarator' ? parentOf(owner)! : owner;
    const specifier = references.find((reference) => parentOf(reference)!.type === 'ExportSpecifier');
    if (specifier) return [{ node: specifier, value: undefined, statement: undefined }];
    if (parentOf(declaration)!.type !== 'ExportNamedDeclaration') return [];
    const isAlone =
      declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1 && references.length === 0;
    return [
      {
        node: id!,
        value: 'init' in owner ? owner.init : undefined,
        statement: isAlone ? parentOf(declaration) : undefined,
      },
    ];
  });
  return [...members, ...properties, ...declarations];
}

function hooksIn(value: Node | null | undefined): DefinitionParts[] | undefined {
  const object = value && uncast(value);
  if (object?.type !== 'ObjectExpression') return undefined;
  const hooks: DefinitionParts[] = [];
  for (const property of object.properties) {
    const role = keyName(property) ?? '';
    if (!/^(before|after)(All|Each)$/.test(role)) return undefined;
    const held = property.type === 'ObjectProperty' ? property.value : property;
    for (const body of held.type === 'ArrayExpression' ? held.elements : [held]) {
      if (!body || body.type === 'SpreadElement' || (isFunction(body) && body.generator)) return undefined;
      hooks.push({ role: role as HookRole, mode: undefined, node: body, call: undefined, title: undefined, body });
    }
  }
  return hooks;
}

export function hookExportsIn(file: SourceFile): HookExport[] {
  return (file.text.includes(NAME) ? exportsIn(file) : []).map(({ node, value, statement }) => {
    const hooks = hooksIn(value);
    const isPlain = statement && hooks?.length && parentOf(statement) === file.program;
    return { node, name: NAME, plain: isPlain && !isCoffee(file) ? { statement, hooks } : undefined };
  });
}
