// Jest leaves a spy in place until it is restored. Where a setting is not enough, the wrapper of its test runner does that.
import { RESTORE_MOCKS, spyUndoingFor } from '../../shared/config/spy-lifetime';
import type { RepairRule } from './repair';

export const restoredMocks: RepairRule = ({ run, code }) =>
  spyUndoingFor(run, code) === 'before-each-test'
    ? { summary: RESTORE_MOCKS, config: { restoreMocks: true } }
    : undefined;
