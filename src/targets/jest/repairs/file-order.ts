// Jest starts with the files that failed, were slow or are large. A sequencer gives them their old order.
import { reasonForOrder } from '../../../tooling/behaviour/file-order';
import { printSetting } from '../../shared/config/print-value';
import { describeOrder, type NameOrder } from '../../shared/config/file-order';
import type { RepairRule } from './repair';

const PATH = 'jest.sequencer.cjs';

function sequencer(starts: string[], { text }: NameOrder): string {
  const head = "const Sequencer = require('@jest/test-sequencer').default;";
  if (starts.length === 0) {
    return `// Runs the test files in the order of their names.
${head}

const byName = ${text};

module.exports = class extends Sequencer {
  sort(tests) {
    return tests.slice().sort((a, b) => byName(a.path, b.path));
  }
};
`;
  }
  const list = printSetting('FIRST', starts).replace('FIRST: ', '').replace(/^ {2}/gm, '');
  return `// Runs the test files in a fixed order: these first, and otherwise by name.
const path = require('path');
${head}

const FIRST = ${list};

const byName = ${text};

function rankOf(test) {
  const file = path.relative(test.context.config.rootDir, test.path);
  const name = file.split(path.sep).join('/');
  const index = FIRST.findIndex((start) => name.startsWith(start));
  return index < 0 ? FIRST.length : index;
}

module.exports = class extends Sequencer {
  sort(tests) {
    const compare = (a, b) => rankOf(a) - rankOf(b) || byName(a.path, b.path);
    return tests.slice().sort(compare);
  }
};
`;
}

export const fileOrder: RepairRule = ({ run, code }) => {
  const { tests } = run.files;
  const reason = run.parallel ? undefined : reasonForOrder(code, tests);
  if (!reason) return undefined;
  const { order, starts } = describeOrder(tests);
  return {
    summary: {
      code: 'file-order',
      what: `${PATH} runs the test files in ${run.runnerTitle}'s order`,
      why: `Jest would order them by size and speed, and ${reason}.`,
    },
    config: { testSequencer: `<rootDir>/${PATH}` },
    supportFiles: [{ path: PATH, text: sequencer(starts, order) }],
    packages: ['@jest/test-sequencer'],
  };
};
