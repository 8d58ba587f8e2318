// What is known of tape's assertions without loading their rules.
import type { Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';

const SIGN = /['"]tape['"]/;

export const tape: Library<'tape'> = {
  name: 'tape',
  title: 'tape',
  ownsPackage: () => false,
  globals: [],
  sureSign: SIGN,
  hint: SIGN,
  runtime: { isOwn: (value) => hasMembers(value, 'deepLooseEqual', 'timeoutAfter') },
  load: () => (require('./rules') as typeof import('./rules')).reader,
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
