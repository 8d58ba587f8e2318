// Jest starts with the files that failed, were slow or are large. A sequencer gives them their old order.
import { reasonForOrder } from '../../../tooling/behaviour/file-order';
import { printSetting } from '../config/print';
import type { RepairRule } from './repair';

const PATH = 'jest.sequencer.cjs';

interface NameOrder {
  compare(a: string, b: string): number;
  /** The same, as the text of a function. */
  text: string;
}

const byCode = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

const NAME_ORDERS: NameOrder[] = [
  { compare: byCode, text: '(a, b) => (a < b ? -1 : Number(a > b))' },
  { compare: (a, b) => a.localeCompare(b, 'en'), text: "(a, b) => a.localeCompare(b, 'en')" },
];

const isSorted = (files: readonly string[], { compare }: NameOrder): boolean =>
  files.every((file, index) => index === 0 || compare(files[index - 1]!, file) <= 0);

/** The fewest folders and files that give this order, when the files of each folder go by name. */
function startsOf(files: readonly string[], order: NameOrder): string[] {
  const starts: string[] = [];
  for (let rest = files; rest.length > 0;) {
    const first = rest[0]!;
    const folders = [...first.matchAll(/\//g)].map(({ index }) => first.slice(0, index + 1));
    const comesWhole = (start: string): boolean => {
      const members = rest.filter((file) => file.startsWith(start));
      return members.at(-1) === rest[members.length - 1] && isSorted(members, order);
    };
    // What no start matches runs last.
    if (isSorted(rest, order)) break;
    const start = folders.find(comesWhole) ?? first;
    starts.push(start);
    rest = rest.filter((file) => !file.startsWith(start));
  }
  return starts;
}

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
  const choices = NAME_ORDERS.map((order) => ({ order, starts: startsOf(tests, order) }));
  const { order, starts } = choices.sort((a, b) => a.starts.length - b.starts.length)[0]!;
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
