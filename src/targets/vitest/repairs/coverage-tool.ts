// Where Vitest would count other code than the old coverage tool did, that tool goes on starting the tests.
import type { Coverage } from '../../../model/coverage';
import { startsProcesses } from '../../../tooling/behaviour/process-use';
import { canSelectAlike } from '../config/coverage';
import type { RepairInput, RepairRule, RunnerPart } from './repair';

/** The tools that follow a run into the processes that it starts. */
const FOLLOWS_WORKERS = ['nyc', 'c8'];

const SAVE_COUNTS: RunnerPart = {
  imports: ["import { takeCoverage } from 'node:v8';"],
  afterFile: '// Vitest kills this process, which then writes no counts.\ntakeCoverage();',
};

function reasonToKeep(coverage: Coverage, { view, code, loading }: RepairInput): string | undefined {
  if (loading.byVite) return undefined;
  if (loading.hasHooks || coverage.isPreinstrumented)
    return 'Vitest cannot measure code that the project compiles itself.';
  const reader = code.fileWith(/\bprocess\.env\.NYC_\w/);
  if (reader) return `${reader.path} reads the variables that it sets.`;
  const built = code.files.find(({ text }) => /^\/\/# sourceMappingURL=/m.test(text));
  if (built) return `Vitest would not follow the source map of ${built.path}.`;
  if (!coverage.thresholds) return undefined;
  if (startsProcesses(code)) return 'Vitest would not count child processes towards the thresholds.';
  if (coverage.usesV8 && Object.values(coverage.thresholds).some((least) => least > 0))
    return 'Its thresholds are for counts by line, and Vitest counts statements and more branches.';
  return canSelectAlike(view, coverage, code) ? undefined : 'Vitest would count other files towards the thresholds.';
}

export const oldCoverageTool: RepairRule = (input) => {
  const { coverage } = input.run;
  const [tool = ''] = coverage?.command ?? [];
  const why = coverage && FOLLOWS_WORKERS.includes(tool) && reasonToKeep(coverage, input);
  if (!why) return undefined;
  return {
    summary: { code: 'coverage-tool', what: `${tool} goes on measuring the coverage`, why },
    wrapper: coverage.command,
    runner: coverage.usesV8 ? SAVE_COUNTS : undefined,
  };
};
