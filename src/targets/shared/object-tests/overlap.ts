// Finds a test that may have seen another one halfway, as the two ran at the same time.
import { TARGET } from '../../../code/target-api';
import type { RawFinding } from '../../../model/site';
import type { ObjectTest } from '../../../model/suites/object-tests';
import type { Binding } from '../../../syntax/analysis/scope';
import { readsOf, writesOf } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import { contains, type Node } from '../../../syntax/ast';
import type { TestsContext } from './context';

/** The variables of the file that a test sets after it has waited for something. */
function setLateBy({ call }: ObjectTest, { file }: TestsContext): Set<Binding> {
  const found = new Set<Binding>();
  let waitsFrom = Infinity;
  someBelow(call, (node) => {
    if (node.type === 'AwaitExpression') waitsFrom = Math.min(waitsFrom, node.end!);
    const binding = node.type === 'Identifier' && node.start! > waitsFrom ? file.scopes.bindingOf(node) : undefined;
    if (binding?.scope === file.program && (writesOf(binding) as Node[]).includes(node)) found.add(binding);
    return false;
  });
  return found;
}

export function overlapFindings(context: TestsContext): RawFinding[] {
  const { runner, tests: all, file } = context;
  if (!runner.runsTogether || !file.text.includes('await')) return [];
  const tests = all.filter(({ role, runsFirst }) => role === 'test' && !runsFirst);
  const hooks = all.filter(({ role }) => role === 'beforeEach');
  const setsItself = (test: ObjectTest, binding: Binding): boolean =>
    writesOf(binding).some((write) => [test, ...hooks].some(({ call }) => contains(call, write)));
  const reported = new Set<Binding>();
  return tests.flatMap((test, index) =>
    [...setLateBy(test, context)].flatMap((binding) => {
      const readers = tests.slice(index + 1).filter((later) => !setsItself(later, binding));
      const node = readsOf(binding).find((read) => readers.some(({ call }) => contains(call, read)));
      if (!node || reported.has(binding)) return [];
      reported.add(binding);
      const message = `${runner.title} started this test while the one on line ${file.lines.lineOf(test.call.start!)} was waiting. ${TARGET} lets that one finish, and set \`${binding.name}\`, first. Give each test its own variable.`;
      return { node, code: 'concurrent', message };
    }),
  );
}
