import { ifMatches, SHARING, type Registration } from '../registration';
import { holdsTests } from '../surroundings';

export const expect1: Registration = {
  name: 'expect1',
  hint: /\bexpect\b|createSpy|spyOn|\.calls\b|\.and(Call|Return|Throw)/,
  shares: (text) =>
    /expect\.(extend|restoreSpies)|expect-enzyme/.test(text) ||
    (/['"]expect(-legacy)?['"]/.test(text) && (SHARING.test(text) || /\bextend\b|restoreSpies/.test(text))) ||
    (!holdsTests(text) &&
      /\.calls\[.*\]\.arguments|\.calls\.length|\.and(CallThrough|Return)\(|\bcreateSpy\b/.test(text)),
  reliesOn: (text) => [
    ...ifMatches(text, /(?<!jest\.)spyOn/, 'expect1:spyOn'),
    ...ifMatches(text, /\bexpect\b/, 'expect1:extend'),
    ...ifMatches(text, /(?<!mock)\.calls\b|HaveBeenCalled|getLastCall|\.and(Call|Return|Throw)/, 'expect1:sharedSpy'),
  ],
  load: () => (require('.') as typeof import('.')).expect1,
};
