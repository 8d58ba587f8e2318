import { EXTENDED_MATCHERS } from '../../../code/extended-matchers';
import type { RepairRule } from './repair';

const NAMES = [...EXTENDED_MATCHERS].join('|');
const USED = new RegExp(String.raw`\.(${NAMES})\b`);
const DEFINED = new RegExp(String.raw`(?<![.\w])(${NAMES})\s*[(:]`);

/** Loads jest-extended where the migrated tests use its matchers. */
export const extendedMatchers: RepairRule = ({ code }) => {
  // A project may have a matcher of its own by one of those names.
  const own = new Set(code.findAll(DEFINED, code.testSide).map(({ groups }) => groups[1]));
  if (code.findAll(USED, code.testSide).every(({ groups }) => own.has(groups[1]))) return undefined;
  return {
    summary: { code: 'extended-matchers', what: 'Loads jest-extended', why: 'The migrated tests use its matchers.' },
    setupFiles: ['jest-extended/all'],
    packages: ['jest-extended'],
  };
};
