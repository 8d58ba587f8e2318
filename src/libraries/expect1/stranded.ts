// Sorts a file's uses of an `expect` that is the target's already, and finds a library for those that are kept.
import { EXPECT, js } from '../../code/code';
import type { Import } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import { rootBinding, type LibraryBinding, type Trace, type Use } from '../../model/library/bindings';
import type { Context } from '../../model/site';
import { isOneOf } from '../../syntax/ast';
import { rename } from '../../syntax/edit/rename';
import { isLegacyUse } from './bindings';
import { HOW_TO_RUN, isLegacyVersion, LEGACY_PACKAGE } from './successor';

export class StrandedUses {
  readonly legacyUses: readonly Use[];
  /** Those that work as they are. They go to the target's `expect`, as the new code does. */
  readonly targetUses: readonly Use[] = [];
  readonly noteOnKept: string | undefined;
  /** The loads of the successor's package. */
  private readonly loads: readonly LibraryBinding[];

  constructor(
    { uses, bindings }: Trace,
    private readonly context: Context,
  ) {
    const { packageInfo, usesShim } = context;
    this.loads = bindings.filter(({ load }) => load?.specifier === 'expect' && isLegacyVersion(packageInfo) === false);
    this.legacyUses = uses;
    if (this.loads.length > 0) {
      const isTargets = (use: Use): boolean =>
        !use.isSetup &&
        isOneOf(use.node, 'Identifier', 'MemberExpression', 'CallExpression') &&
        this.loads.includes(rootBinding(use.via)) &&
        !isLegacyUse(use, context);
      this.targetUses = uses.filter(isTargets);
      this.legacyUses = uses.filter((use) => !isTargets(use));
    }
    const isStranded = this.loads.length > 0 || bindings.some((binding) => binding.isStranded);
    this.noteOnKept = isStranded && !usesShim && !packageInfo.isDeclared(LEGACY_PACKAGE) ? HOW_TO_RUN : undefined;
  }

  repair(writer: Writer): Import[] {
    for (const { node, origin } of this.targetUses) {
      if (origin === 'expect.extend') writer.replace(node, js`${EXPECT}.extend`);
      else if (node.type === 'Identifier') rename(node, writer.api('expect', node), writer.edits);
      else writer.replace(node, EXPECT);
    }
    if (this.context.packageInfo.isDeclared(LEGACY_PACKAGE))
      for (const { load } of this.loads) writer.edits.replace(load!.literal, writer.quote(LEGACY_PACKAGE));
    return [];
  }
}
