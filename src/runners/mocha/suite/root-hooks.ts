import type { Writer } from '../../../code/writer';
import { assignmentTo, isFunction, keyName, parentOf, rangeOf, uncast, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import type { SourceFile } from '../../../syntax/source-file';
import { kept } from '../../../model/site';
import type { Hook } from './names';
import type { DefinitionParts } from './suite-tree';
import type { MochaSite } from './context';
import { edit, isJavaScript, shiftLines, statementOf } from './text';

const NAME = 'mochaHooks';
const BY_HAND = `Jest does not read \`${NAME}\`. Call beforeAll, beforeEach, afterEach and afterAll in this file.`;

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

function draftsOf(value: Node | null | undefined): DefinitionParts[] | undefined {
  const object = value && uncast(value);
  if (object?.type !== 'ObjectExpression') return undefined;
  const drafts: DefinitionParts[] = [];
  for (const property of object.properties) {
    const role = keyName(property) ?? '';
    if (!/^(before|after)(All|Each)$/.test(role)) return undefined;
    const held = property.type === 'ObjectProperty' ? property.value : property;
    for (const body of held.type === 'ArrayExpression' ? held.elements : [held]) {
      if (!body || body.type === 'SpreadElement' || (isFunction(body) && body.generator)) return undefined;
      drafts.push({ role: role as Hook, node: body, call: undefined, title: undefined, body });
    }
  }
  return drafts;
}

/** The hooks as calls, each with the comments that stood before it. */
function print(drafts: readonly DefinitionParts[], statement: Node, writer: Writer): Piece[] {
  const { file, edits, semicolon } = writer;
  const next = file.lines.breakAt(statement.start!);
  const notes = (start: number, end: number): string[] =>
    file.commentsIn({ start, end }).map((note) => file.textOf(rangeOf(note)));
  const calls = drafts.flatMap(({ role, node }, i) => {
    if (node.type === 'ObjectMethod') edits.replace(node.key, 'function ');
    shiftLines(node, file.lines.indentAt(node.start!), file.lines.indentAt(statement.start!), writer);
    const above = notes(drafts[i - 1]?.node.end ?? statement.start!, node.start!).map((note) => note + next);
    const gap = i === 0 ? '' : file.lines.newlineAt(statement.start!) + next;
    return [gap, ...above, `${writer.api(role, statement)}(`, node, `)${semicolon}`];
  });
  return [...calls, ...notes(drafts.at(-1)!.node.end!, statement.end!).map((note) => next + note)];
}

/** Mocha's root hook plugins become plain hooks, as Jest loads the file before each test file. */
export function readRootHooks(file: SourceFile): { drafts: DefinitionParts[]; sites: MochaSite[]; statements: Node[] } {
  const result = { drafts: [] as DefinitionParts[], sites: [] as MochaSite[], statements: [] as Node[] };
  for (const { node, value, statement } of file.text.includes(NAME) ? exportsIn(file) : []) {
    const drafts = isJavaScript(file) ? draftsOf(value) : undefined;
    if (!statement || !drafts?.length || parentOf(statement) !== file.program) {
      result.sites.push(kept(node, 'mocha/root-hooks', BY_HAND));
      continue;
    }
    const apply = (writer: Writer): void => writer.edits.replace(statement, ...print(drafts, statement, writer));
    result.drafts.push(...drafts);
    result.statements.push(statement);
    result.sites.push(edit(statement, 'root-hooks', apply));
  }
  return result;
}
