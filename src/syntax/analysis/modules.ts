// Which modules a file loads, and which one a variable comes from.
import { callOf, isExportDeclaration, isOneOf, parentOf, stringValue, type Node } from '../ast';
import { perObject } from '../per-object';
import type { SourceFile } from '../source-file';

/** A place where a file loads a module. */
export interface Load {
  specifier: string;
  /** The string that holds the specifier. */
  literal: Node;
  /** An import or export statement, a call of `require`, or an `import()` with its `await`. */
  node: Node;
}

export const loadsOf = perObject((file: SourceFile): readonly Load[] => {
  const found: Load[] = [];
  const add = (node: Node, literal: Node | null | undefined): void => {
    const specifier = stringValue(literal);
    if (specifier !== undefined) found.push({ specifier, literal: literal!, node });
  };
  for (const node of file.index.moduleSyntax) {
    if ('source' in node) add(node, node.source);
    else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      add(node, node.moduleReference.expression);
    } else if (node.type === 'Import') {
      const call = callOf(node)!;
      const outer = parentOf(call)!;
      add(outer.type === 'AwaitExpression' ? outer : call, call.arguments[0]);
    }
  }
  // A local `require` counts: it comes from `createRequire`, or from an AMD or UMD wrapper.
  for (const id of file.index.identifiers.get('require') ?? []) {
    const call = callOf(id);
    if (call) add(call, call.arguments[0]);
  }
  return found;
});

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Whether a node is a static `import` or `export`, which makes its file an ES module. */
export const isEsModuleSyntax = (node: Node): boolean => node.type === 'ImportDeclaration' || isExportDeclaration(node);

/** The module that a variable or expression was loaded from, through members and destructuring. */
export function moduleBehind(node: Node, file: SourceFile): Load | undefined {
  let inner: Node | null | undefined = node;
  for (let hops = 0; inner && hops < 8; hops += 1) {
    const current: Node = inner;
    const load = loadsOf(file).find((candidate) => candidate.node === current);
    if (load) return load;
    if (current.type === 'Identifier') inner = declarationSource(file.scopes.bindingOf(current)?.declarations[0]);
    else if ('object' in current) inner = current.object;
    else inner = 'callee' in current ? current.callee : undefined;
  }
  return undefined;
}

function declarationSource(id: Node | undefined): Node | null | undefined {
  for (let node = id; node; node = parentOf(node)) {
    if (node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration') return node;
    if (node.type === 'VariableDeclarator') return node.init;
    if (node.type === 'AssignmentExpression') return node.right;
    const isSpecifier = isOneOf(node, 'ImportSpecifier', 'ImportDefaultSpecifier', 'ImportNamespaceSpecifier');
    if (!isSpecifier && !isOneOf(node, 'Identifier', 'ObjectPattern', 'ObjectProperty')) break;
  }
  return undefined;
}
