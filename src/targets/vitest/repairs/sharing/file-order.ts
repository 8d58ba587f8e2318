// Vitest starts with the files that failed, were slow or are large. Files that share a process keep their old order.
import { describeOrder, type NameOrder } from '../../../shared/config/file-order';
import { printValue, rawCode } from '../../../shared/config/print-value';
import type { RepairRule } from '../repair';

// Vitest constructs it. In a class, linters would object to a method that has no use for `this`.
const sequencer = (comparison: string): string => `function InOrder({ config }) {
  const compare = (a, b) => ${comparison};
  this.sort = (files) => files.slice().sort(compare);
  const isInShard = (_, i) => i % config.shard.count === config.shard.index - 1;
  this.shard = (files) => this.sort(files).filter(isInShard);
}`;

const BY_NAME = 'byName(a.moduleId, b.moduleId)';

const byName = ({ text }: NameOrder): string => `// Runs the test files in the order of their names.
const byName = ${text};

${sequencer(BY_NAME)}`;

const byRank = (
  starts: string[],
  { text }: NameOrder,
): string => `// Runs these test files first, and otherwise goes by name.
const FIRST = ${printValue(starts)};

const byName = ${text};

function rankOf(file) {
  const name = file.moduleId.slice(file.project.config.root.length + 1);
  const index = FIRST.findIndex((start) => name.startsWith(start));
  return index < 0 ? FIRST.length : index;
}

${sequencer(`rankOf(a) - rankOf(b) || ${BY_NAME}`)}`;

export const fileOrder: RepairRule = ({ run }) => {
  if (run.parallel || run.files.tests.length === 1) return undefined;
  const { order, starts } = describeOrder(run.files.tests);
  return {
    summary: {
      code: 'file-order',
      what: `A sequencer runs the test files in ${run.runnerTitle}'s order`,
      why: 'Vitest would order them by size and speed, and they share their modules and globals.',
    },
    settings: { sequence: { sequencer: rawCode('InOrder') } },
    declaration: starts.length === 0 ? byName(order) : byRank(starts, order),
  };
};
