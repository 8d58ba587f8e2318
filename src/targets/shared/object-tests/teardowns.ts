// A test's teardowns go to the target's own function for that, or to a list that a hook empties.
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { usesReachedBy, type ObjectUse } from '../../../model/suites/object-tests';
import { edit, type SuiteSite } from '../suite-sites';
import { usesIn, type TestsContext } from './context';
import { addBefore } from './text';

/** The target's function runs the last teardown first, and all of them after the hooks. */
function ownFunctionFor({ vocabulary, runner, tests }: TestsContext): string | undefined {
  const isOrderKept =
    runner.reversesTeardowns || tests.every(({ receivers }) => usesReachedBy(receivers, 'teardown').length <= 1);
  return isOrderKept && !tests.some(({ role }) => role === 'afterEach') ? vocabulary.teardown : undefined;
}

function declareList(uses: readonly ObjectUse[], { tests, file }: TestsContext, writer: Writer): void {
  const { semicolon, names } = writer;
  const [list, item] = [names.fresh('teardowns'), 'teardown'];
  const lines = [
    `const ${list}${file.isTypeScript ? ': (() => unknown)[]' : ''} = []${semicolon}`,
    '',
    `${writer.api('afterEach', file.program)}(async () => {`,
    `${file.lines.indentUnit}for (const ${item} of ${list}.splice(0)) await ${item}()${semicolon}`,
    `})${semicolon}`,
  ];
  addBefore([...tests.map(({ call }) => call), ...uses.map(({ node }) => node)], lines, writer);
}

export function teardownSites(context: TestsContext): SuiteSite[] {
  const uses = usesIn(context, 'teardown').flatMap(({ use }) => (context.handled.has(use) ? [] : use));
  const own = ownFunctionFor(context);
  return uses.map(({ node, call }, index) => {
    const [action, ...more] = call?.arguments ?? [];
    if (!action || more.length > 0) return kept(node, 'teardown', 'It is not simply called with a function.');
    return edit(node, 'teardown', (writer) => {
      const method = context.runner.reversesTeardowns ? 'unshift' : 'push';
      writer.edits.replace(node, own ? writer.api(own, node) : `${writer.names.fresh('teardowns')}.${method}`);
      // The target would pass it an argument.
      if (own && action.type === 'Identifier') writer.edits.wrap(action, '() => ', '()');
      if (!own && index === 0) declareList(uses, context, writer);
    });
  });
}
