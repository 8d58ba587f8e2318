// Jest has no setting for retries, so a setup file asks for them.
import type { RepairRule } from './repair';

export const retries: RepairRule = ({ run: { retries: count } }) =>
  count > 0 ? { setupFiles: [{ path: `jest.retries-${count}.cjs`, text: `jest.retryTimes(${count});\n` }] } : undefined;
