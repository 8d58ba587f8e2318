// Finds what a file sets up for the whole run: globals, hooks outside any suite, and a library's plugins.
import type { LibrarySetup } from '../../../model/library/setup';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { isWrite } from '../../../syntax/analysis/variables';
import {
  assignmentTo,
  callOf,
  isMember,
  isOneOf,
  memberName,
  memberOn,
  parentOf,
  type Node,
} from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import { accessesIn, changesIn, overlap, type ValueAccess } from '../value-accesses';

export interface Provision {
  kind: 'global' | 'hook' | 'library';
  /** A file that has a provision with the same key does not need this one. */
  key: string;
  /** A statement, or for a library an expression. */
  node: Node;
  isNeededBy(file: CodeFile): boolean;
}

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const GLOBAL_OBJECTS = ['global', 'globalThis'];
/** The new runner has its own. */
const TAKEN = /^(expect|describe|it|test|(before|after)(All|Each))$/;
/** Calls that act on the whole process, whatever becomes of their result. */
const ACTS_ON_ALL = /\.(listen|useFakeTimers|stub|spyOn)\(/;

/** A text that does not match provides no global and no hook, and is not parsed. */
export const MAY_PROVIDE = /\bglobal(This)?( as any\))?\.[\w$]+\s*=[^=]|^[\w$]+ = |^(before|after)(All|Each)[ (]/m;

function usesGlobal(name: string): (file: CodeFile) => boolean {
  const word = name.replaceAll('$', '\\$');
  const use = new RegExp(`(?<![.\\w$])(global(This)?\\.)?${word}(?![\\w$]|\\s*:)`, 'g');
  const declaration = new RegExp(`\\b(import|const|let|var|function|class)\\s[^;=()]*(?<![\\w$])${word}(?![\\w$])`);
  return (file) => file.text.includes(name) && file.has(use) && !declaration.test(file.text);
}

function globalsIn(file: SourceFile): Provision[] {
  const members = GLOBAL_OBJECTS.flatMap((name) => file.scopes.free(name)).flatMap((id) => memberOn(id) ?? []);
  const undeclared = file.program.body.flatMap((statement) => {
    const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const target = assignment?.type === 'AssignmentExpression' ? assignment.left : undefined;
    return target?.type === 'Identifier' && isWrite(target) && !file.scopes.bindingOf(target) ? target : [];
  });
  return [...members, ...undeclared].flatMap((target): Provision | [] => {
    const name = isMember(target) ? memberName(target) : target.name;
    const assignment = assignmentTo(target);
    if (!assignment || !name || !/^[\w$]+$/.test(name) || TAKEN.test(name) || name === 'exports') return [];
    const node = isOneOf(parentOf(assignment), 'ExpressionStatement') ? parentOf(assignment)! : assignment;
    return { kind: 'global', key: `global ${name}`, node, isNeededBy: usesGlobal(name) };
  });
}

/** The hooks outside any suite, with their roles. */
export function rootHooksIn(file: SourceFile): { role: string; statement: Node; body: Node }[] {
  return HOOKS.flatMap((role) =>
    (file.index.identifiers.get(role) ?? []).flatMap((id) => {
      const call = callOf(id);
      const statement = call && parentOf(call)!;
      const body = call?.arguments[0];
      return body && parentOf(statement!) === file.program ? { role, statement: statement!, body } : [];
    }),
  );
}

/** A hook that only fills its file's variables is of no use to the others. */
function hooksIn(file: SourceFile): Provision[] {
  const moduleOf = ({ value, name }: ValueAccess): string =>
    (typeof value !== 'string' && moduleBehind(value.declarations[0]!, file)?.specifier.replace(/^[./]+/, '')) || name;
  return rootHooksIn(file).flatMap(({ role, statement, body }) => {
    const changed = changesIn(body, file).filter(({ reach }) => reach !== undefined);
    const subjects = new Set([...changed.map(moduleOf), ...(ACTS_ON_ALL.exec(file.textOf(body))?.slice(1) ?? [])]);
    return [...subjects].map((subject): Provision => ({
      kind: 'hook',
      key: `${role} ${subject}`,
      node: statement,
      isNeededBy: () => true,
    }));
  });
}

/** The hooks among `nodes`, with those that touch the same things, as one undoes what another did. */
export function withRelatedHooks(nodes: readonly Node[], file: SourceFile): Node[] {
  const hooks = rootHooksIn(file).map(({ statement, body }) => ({ statement, accesses: accessesIn(body, file) }));
  const related = new Set(hooks.filter(({ statement }) => nodes.includes(statement)));
  for (const { accesses } of related) {
    const touching = hooks.filter((hook) => hook.accesses.some((a) => accesses.some((b) => overlap(a, b))));
    for (const hook of touching) related.add(hook);
  }
  return [...new Set([...nodes, ...[...related].map(({ statement }) => statement)])];
}

export const globalsAndHooksIn = (file: SourceFile): Provision[] => [...globalsIn(file), ...hooksIn(file)];

export function librarySetupIn(file: SourceFile, libraries: readonly LibrarySetup[]): Provision[] {
  return libraries.flatMap(({ keyword, sharing }) =>
    (sharing?.installationsIn(file) ?? []).map(({ key, node, isNeededBy }): Provision => ({
      kind: 'library',
      key: `${keyword} ${key}`,
      node,
      isNeededBy: ({ text }) => isNeededBy(text),
    })),
  );
}
