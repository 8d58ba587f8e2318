// What is known of AVA's assertions without loading their rules.
import type { Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';

const SIGN = /['"]ava['"]/;

export const ava: Library<'ava'> = {
  name: 'ava',
  title: 'AVA',
  ownsPackage: () => false,
  globals: [],
  sureSign: SIGN,
  hint: SIGN,
  runtime: { isOwn: (value) => hasMembers(value, 'truthy', 'notThrows') },
  load: () => (require('./rules') as typeof import('./rules')).reader,
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
