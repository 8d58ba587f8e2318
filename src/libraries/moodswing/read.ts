// Turns a file's uses of moodswing into sites and findings.
import { callOf, hasSpread, isStatement, keyName, parentOf, type Node } from '../../syntax/ast';
import { valueUseOf } from '../../syntax/analysis/value-use';
import type { Trace, Use } from '../../model/library/bindings';
import { kept, type Context, type LibraryResult } from '../../model/site';
import { deadAssertion } from '../shared/findings';
import { linksAfter } from '../../syntax/analysis/chains';
import { DIRECTIVE, isFiller, readChain, type Start } from './chain';
import { CustomDirectives } from './extensions';

export { libraryExports } from './bindings';

/** What `{ negate: true }` says, if it is written so. */
function negationIn(options: Node): boolean | undefined {
  const [only, other] = options.type === 'ObjectExpression' ? options.properties : [];
  if (only?.type !== 'ObjectProperty' || other || keyName(only) !== 'negate') return undefined;
  return only.value.type === 'BooleanLiteral' ? only.value.value : undefined;
}

/** The call that makes an expectation at this mention of the library. `not` is undefined if its arguments are unclear. */
function startAt({ node, origin }: Use): (Omit<Start, 'not'> & { not: boolean | undefined }) | undefined {
  const parent = parentOf(node)!;
  const isConstructed = origin === 'moodswing.Expectation' && parent.type === 'NewExpression' && parent.callee === node;
  const call = isConstructed ? parent : /^moodswing\.(expect|dontExpect)$/.test(origin) ? callOf(node) : undefined;
  if (!call) return undefined;
  const [target, options, ...rest] = call.arguments;
  const isClear = !hasSpread(call.arguments) && rest.length === 0 && (isConstructed || !options);
  const not = options ? negationIn(options) : origin === 'moodswing.dontExpect';
  return { node: call, target, not: isClear ? not : undefined };
}

export function read(context: Context, trace: Trace): LibraryResult {
  const result: LibraryResult = { sites: [], findings: [], trace };
  if (trace.uses.length === 0) return result;
  const extensions = new CustomDirectives(trace, context);
  for (const use of trace.uses) {
    const start = use.isSetup ? undefined : startAt(use);
    if (!start) continue;
    const all = linksAfter(start.node);
    const uncalled = all.findIndex((link) => !link.call);
    const links = uncalled < 0 ? all : all.slice(0, uncalled);
    const end = all.at(-1)?.node ?? start.node;
    const { not } = start;
    if (!links.every(isFiller)) {
      const site =
        not === undefined
          ? kept(end, DIRECTIVE, 'Its target is spread, or has further arguments. Pass the target alone.')
          : readChain({ ...start, not }, links, context, extensions);
      result.sites.push({
        ...site,
        uses: [use],
        ...(site.kind === 'assertion' && { uncertainOrigin: use.via.uncertainOrigin }),
      });
    } else if (
      isStatement(parentOf(end)) &&
      valueUseOf(end, context.file) === 'ignored' &&
      (all.length > 0 || parentOf(end)!.type === 'ExpressionStatement')
    ) {
      const why = uncalled < 0 ? 'no directive follows.' : `\`${all[uncalled]!.name}\` is not called.`;
      result.findings.push(deadAssertion(end, why));
    } else {
      result.sites.push(
        kept(start.node, DIRECTIVE, 'Its directive is applied elsewhere. Write the assertion as one chain.'),
      );
    }
  }
  // A bare import sets nothing up.
  return { ...result, unusedSetup: () => trace.uses.filter((use) => use.isSetup) };
}
