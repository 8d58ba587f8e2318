// Answers the questions of `TypeEvidence` with the TypeScript compiler.
import { ts } from 'ts-morph';
import type { Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import type { SourceFile } from '../../syntax/source-file';
import { Kind, type Kinds } from '../kinds';
import type { Demand, Fault, Fit, Limits, TypeEvidence } from '../types';
import { fitOf, mayNarrow } from './fit';
import { Programs, type Checked, type Workspace } from './programs';

/** The compiler's node for the same stretch of text. */
function counterpartOf({ start, end }: Node, source: ts.SourceFile): ts.Node | undefined {
  const covering = (node: ts.Node | undefined) => (node && node.pos <= start! && end! <= node.end ? node : undefined);
  let found: ts.Node | undefined;
  for (let node: ts.Node | undefined = source; node;) {
    if (node.end === end && ts.isExpression(node) && node.getStart(source) === start) found = node;
    node = ts.forEachChild(node, covering, (nodes) => covering(nodes[firstIndex(nodes, (each) => each.end >= end!)]));
  }
  return found;
}

/** "Argument is not assignable", "No overload matches", and the kin that the compiler reports in their place. */
const ARGUMENT_ERRORS = [2345, 2769, 2559, 2560, 2739, 2740, 2741];

/** Answers from the TypeScript that ts-morph ships. */
export class CompilerEvidence implements TypeEvidence {
  private readonly programs: Programs;
  private current: { file: SourceFile; checked?: Checked; faults?: Fault[] } | undefined;

  constructor(workspace: Workspace) {
    this.programs = new Programs(workspace);
  }

  kindsOf(node: Node, file: SourceFile, keys: readonly string[] = []): Kinds {
    return this.ask(node, file, (at, { trust }) => trust.kindsOf(at, keys)) ?? Kind.any;
  }

  fit(node: Node, demand: Demand, file: SourceFile): Fit {
    const fit = this.ask(node, file, (at, checked) =>
      fitOf(at, { ...demand, callee: demand.callee && counterpartOf(demand.callee, checked.source) }, checked),
    );
    return fit ?? 'unknown';
  }

  mayNarrow(condition: Node, file: SourceFile): boolean {
    return this.ask(condition, file, mayNarrow) ?? true;
  }

  faultsIn(file: SourceFile): readonly Fault[] | undefined {
    return this.within(file, ({ program, source }) => {
      this.current!.faults ??= program.getSemanticDiagnostics(source).map(({ start = 0, length = 0, code }) => ({
        start,
        end: start + length,
        isOfArgument: ARGUMENT_ERRORS.includes(code),
      }));
      return this.current!.faults;
    });
  }

  limitsOn(file: SourceFile): Limits {
    return this.programs.configOf(file.path).limits;
  }

  private ask<T>(node: Node, file: SourceFile, question: (at: ts.Node, checked: Checked) => T): T | undefined {
    return this.within(file, (checked) => {
      const at = counterpartOf(node, checked.source);
      return at && question(at, checked);
    });
  }

  private within<T>(file: SourceFile, question: (checked: Checked) => T): T | undefined {
    try {
      if (this.current?.file !== file) {
        this.current = { file };
        this.current.checked = this.programs.check(file.path, file.text);
      }
      return this.current.checked && question(this.current.checked);
    } catch (error) {
      // The compiler recurses over code and types of any depth. A file is migrated without types rather than not at all.
      if (error instanceof RangeError || /Debug Failure|call stack/.test((error as Error).message)) return undefined;
      throw error;
    }
  }
}
