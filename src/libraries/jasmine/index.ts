// What is known of Jasmine's assertions and spies without loading their rules.
import type { Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';

type Spy = { calls: { allArgs(): unknown[][] } };

const isSpy = (value: unknown): value is Spy => typeof value === 'function' && hasMembers(value, 'and', 'calls');

export const jasmineLibrary: Library<'jasmine'> = {
  name: 'jasmine',
  title: 'Jasmine',
  // Its packages are the runner's.
  ownsPackage: () => false,
  signatures: [['has already been spied upon', 'createSpyObj requires']],
  globals: [],
  sureSign: /\bjasmine\./,
  hint: /\bjasmine\b/,
  shares: (text) => /\badd(Async)?Matchers\b/.test(text) || /\bclock\(\)\s*\.install\b/.test(text),
  runtime: {
    isOwn: (value) => hasMembers(value, 'toBe', 'toThrowError', 'nothing') || hasMembers(value, 'toBeResolvedTo'),
    callsOf: (value) => (isSpy(value) ? value.calls.allArgs() : undefined),
  },
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
