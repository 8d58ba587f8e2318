// A setup file keeps the old verdicts on objects without a prototype.
import { bareObjectsIn } from '../../shared/config/bare-objects';
import type { RepairRule } from './repair';

export const bareObjects: RepairRule = ({ run, code }) => {
  const repair = bareObjectsIn(run, code, 'vitest.bare-objects.cjs');
  return repair && { summary: repair.summary, supportFiles: [repair.file], earlySetup: [repair.file.path] };
};
