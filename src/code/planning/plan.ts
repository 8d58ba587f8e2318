// Decides whether new assertions can take the place of an old one, and what that takes.
import { isFunction, isOneOf, parentOf, type Node } from '../../syntax/ast';
import { isFailureToldApart } from '../../syntax/analysis/assertion-errors';
import { hasEffects, onlyFormats } from '../../syntax/analysis/effects';
import { isResultForOthers } from '../../syntax/analysis/exports';
import { isFailureInspected } from '../../syntax/analysis/failure-use';
import type { SourceFile } from '../../syntax/source-file';
import { valueUseOf } from '../../syntax/analysis/value-use';
import { asExpectation, isAsync, isExpectation, type Assertion } from '../assertion';
import { hiddenBuiltIn } from './built-ins';
import { lateArgumentsIn } from './early-reads';
import { hoistsFor } from './hoist';
import type { Placement } from '../print/language-printer';
import { printerOf } from '../printers';
import { TARGET, type OutputOptions } from '../target-api';

/** An old assertion, as far as its replacement must know it. */
export interface Replaced {
  node: Node;
  /** The expressions that it evaluates, in order, its messages aside. The first is its subject. */
  operands: readonly Node[];
  messages: readonly Node[];
  /** It returns undefined, as the target's matchers do, so it does not matter what becomes of its value. */
  yieldsNothing?: boolean;
  /** It is to fail its test without throwing. Unless the target `hasSoftAssertions`, its set-up sees to that. */
  isSoft?: boolean | undefined;
}

/** How assertions will take the place of an old one. */
export interface RewritePlan extends Replaced, Placement {
  assertions: readonly Assertion[];
}

/** The message that goes into `expect(value, message)`, which takes only a text. */
export function messageToKeep(messages: readonly Node[], options: Pick<OutputOptions, 'messages'>): Node | undefined {
  const last = options.messages === 'keep' ? messages.at(-1) : undefined;
  return isFunction(last) || isOneOf(last, 'NewExpression', 'ObjectExpression') ? undefined : last;
}

function hostOf(outer: Node): Node | undefined {
  const parent = parentOf(outer)!;
  const isHost =
    parent.type === 'ArrowFunctionExpression'
      ? parent.body === outer
      : isOneOf(parent, 'ExpressionStatement', 'ReturnStatement');
  return isHost ? parent : undefined;
}

/** A plan, or the reason why there can be none. `steps`: the assertions for each check of the old chain. */
export function planFor(
  { node, operands, messages, yieldsNothing, isSoft }: Replaced,
  given: readonly (readonly Assertion[])[],
  file: SourceFile,
): RewritePlan | string {
  const steps = isSoft ? given.map((step) => step.map(asExpectation)) : given;
  const assertions = steps.length === 1 ? steps[0]! : steps.flat();
  if (!messages.every(onlyFormats))
    return 'Its message runs code that may have effects. Move that out of the assertion.';
  const alwaysFails = assertions.every((each) => !isExpectation(each) && !each.when);
  const use = alwaysFails || (yieldsNothing && !assertions.some(isAsync)) ? 'ignored' : valueUseOf(node, file);
  const unspeakable = printerOf(file).obstacleTo?.(assertions);
  if (unspeakable) return unspeakable;
  const hidden = hiddenBuiltIn(assertions, node, file);
  if (hidden) return `Its rewrite needs the built-in \`${hidden}\`, which a variable hides here. Rename that variable.`;
  if (!alwaysFails && !isSoft && isFailureInspected(node, file)) {
    return `The test looks at the error that it throws, and ${TARGET}'s is another. Rewrite the two by hand.`;
  }
  if (!isSoft && isFailureToldApart(node, file))
    return `Code that catches its failure tells that from other errors by its class or name, and ${TARGET}'s is a plain Error. Move the assertion out of what is caught.`;
  const waits = assertions.some(isAsync);
  if (use === 'used')
    return `Its value is used, and ${TARGET}'s matchers return nothing. Take the value from elsewhere.`;
  // An arrow returns its assertion unasked, and only an error that it catches is worth going on with.
  const isHandedOn = (): boolean =>
    parentOf(node)!.type === 'ReturnStatement' ||
    assertions.some((each) => isExpectation(each) && each.matcher === 'toThrow');
  if (!waits && !alwaysFails && !yieldsNothing && isHandedOn() && isResultForOthers(node, file))
    return 'An exported function returns it, so other files may go on with its chain. If none does, drop the `return`.';
  const hasActiveArgument = operands.some((operand, i) => i > 0 && hasEffects(operand, file));
  const late = hasActiveArgument ? lateArgumentsIn(steps, operands) : [];
  if (late.some(({ followsMove }) => followsMove))
    return 'It reads its subject both before and after an argument that may change it. Put that argument in a variable.';
  const hoists = hoistsFor(operands, assertions, late, file);
  if (!hoists) return 'It has an argument that the library ignores but that may have effects. Remove the argument.';
  const outer = parentOf(node)!.type === 'AwaitExpression' ? parentOf(node)! : node;
  const host = hostOf(outer);
  if (!host && (hoists.length > 0 || !assertions.every(isExpectation))) {
    return 'Its rewrite takes statements, and it stands within an expression. Make it a statement of its own.';
  }
  return { node, operands, messages, isSoft, assertions, hoists, outer, host, yieldsTrue: use === 'tested' && !waits };
}
