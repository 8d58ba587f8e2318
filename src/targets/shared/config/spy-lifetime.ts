// How a run whose old runner undid its spies must undo them now.
import type { RunConfig } from '../../../model/run/run-config';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

const SPY = /\.spyOn\b/;
const SUITE_HOOK = /\b(before|after)All\b/;

/**
 * `before-each-test`: it is enough that each test starts with all methods restored. `by-scope`: a hook of a whole suite
 * may make a spy that must last, or meet one that should be gone.
 */
export function spyUndoingFor(run: RunConfig, code: LoadedCode): 'before-each-test' | 'by-scope' | undefined {
  const spying = run.undoesSpies ? code.testSide.filter((file) => file.has(SPY)) : [];
  if (spying.length === 0) return undefined;
  // A helper's spies and hooks may meet those of any file.
  const meeting = spying.every((file) => code.isTest(file))
    ? code.testSide.filter((file) => spying.includes(file) || !code.isTest(file))
    : code.testSide;
  return code.fileWith(SUITE_HOOK, meeting) ? 'by-scope' : 'before-each-test';
}

export const RESTORE_MOCKS = {
  code: 'spy-lifetime',
  what: 'restoreMocks puts spied methods back before each test',
  why: 'The old runner undid its spies after each test.',
};

export const BY_SCOPE = {
  what: 'undoes each spy after the test or suite that made it',
  why: 'The old runner did so, and restoreMocks would also undo the spies of beforeAll.',
};
