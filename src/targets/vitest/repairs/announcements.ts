// The differences that nothing can repair. Each is announced at the line that will meet it.
import type { FindingDoc } from '../../../model/docs';
import { announce, EXIT_IN_HOOK, FLAG_READ, type Announcement } from '../../shared/config/announcements';
import type { RepairRule } from './repair';

export const ANNOUNCEMENT_DOCS: FindingDoc[] = [
  {
    code: 'setup-sandbox',
    meaning: 'This line does something else in the process in which Vitest runs the tests.',
    example: 'after(() => process.exit());',
  },
];

const ANNOUNCEMENTS: Announcement[] = [
  {
    ...EXIT_IN_HOOK,
    message: 'Vitest makes process.exit throw, so this hook fails. Remove the call: Vitest ends the process itself.',
  },
  {
    ...FLAG_READ,
    message:
      'Vitest refuses flags that it does not know, and its workers see none. Read an environment variable instead.',
  },
];

export const announcements: RepairRule = ({ code }) => ({ notes: announce(ANNOUNCEMENTS, code) });
