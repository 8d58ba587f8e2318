// Where Vitest would count other code than the old coverage tool did, that tool goes on starting the tests.
import type { Coverage } from '../../../model/run/coverage';
import { scriptsOf } from '../../../packages/package-view';
import { startsProcesses } from '../../../tooling/behaviour/process-use';
import { readsCoverageData } from '../../../tooling/coverage';
import { withExcludes } from '../../../tooling/coverage/excludes';
import { countedBy } from '../../../tooling/coverage/patterns';
import { canSelectAlike } from '../config/coverage';
import { matchesOwnFile, OWN_FILES } from '../config/include';
import type { Repair, RepairInput, RepairRule, RunnerPart } from './repair';
import { IS_LAST } from './runner';

/** The tools that follow a run into the processes that it starts, and how each is made to write its counts in time. */
const SAVE_COUNTS: Record<string, RunnerPart> = {
  c8: {
    imports: ["import { takeCoverage } from 'node:v8';"],
    afterFile: '// Vitest kills this process, which then writes no counts for c8.\ntakeCoverage();',
  },
  nyc: {
    afterFile: `// nyc writes its counts on this event. Vitest would kill the process too soon for that.
if (globalThis.__coverage__ && ${IS_LAST}) process.emit('exit', 0);`,
  },
};

/** What keeps Vitest from measuring these tests, whatever the tool's options. */
function obstacleIn({ view, run, code, loading }: RepairInput): string | undefined {
  if (loading.hasHooks) return 'Vitest cannot measure code that the project compiles itself.';
  if (run.files.tests.length === 0)
    return 'The tests are yet to be built, and Vitest would not follow their source maps.';
  const reader = code.fileWith(/\bprocess\.env\.NYC_\w/);
  if (reader) return `${reader.path} reads the variables that it sets.`;
  const built = code.files.find(({ text }) => /^\/\/# sourceMappingURL=/m.test(text));
  if (built) return `Vitest would not follow the source map of ${built.path}.`;
  const [script] = [...scriptsOf(view.manifest)].find(([, text]) => readsCoverageData(text)) ?? [];
  return script && `The script "${script}" reads its data.`;
}

function reasonInOptions(coverage: Coverage, { view, code }: RepairInput): string | undefined {
  if (coverage.isPreinstrumented) return 'Vitest cannot gather the counts of code that the project instruments itself.';
  if (!coverage.thresholds) return undefined;
  if (startsProcesses(code)) return 'Vitest would not count child processes towards the thresholds.';
  if (coverage.usesV8 && Object.values(coverage.thresholds).some((least) => least > 0))
    return 'Its thresholds are for counts by line, and Vitest counts statements and more branches.';
  return canSelectAlike(view, coverage, code) ? undefined : 'Vitest would count other files towards the thresholds.';
}

/** c8 counts a line that a comment hides as covered, so it is given excludes. */
function withoutOwnFiles(coverage: Coverage, { view }: RepairInput): Repair {
  const isCounted = matchesOwnFile(countedBy(coverage));
  if (!isCounted || !coverage.usesV8) return { wrapper: coverage.command, hidesOwnFiles: isCounted };
  const { command, edits } = withExcludes(view, coverage, [OWN_FILES]);
  return { wrapper: command, edits };
}

export const oldCoverageTool: RepairRule = (input) => {
  const { view, run, loading } = input;
  const scripts = [...scriptsOf(view.manifest).values()].join('\n');
  // A run without coverage gets the same runner as one with it, so that they share a config.
  const tool = run.coverage?.command?.[0] ?? /(?<![\w-])(nyc|c8) /.exec(scripts)?.[1];
  const runner = tool === undefined || loading.byVite ? undefined : SAVE_COUNTS[tool];
  const why = runner && (obstacleIn(input) ?? (run.coverage && reasonInOptions(run.coverage, input)));
  if (!why) return undefined;
  if (!run.coverage) return { runner };
  return {
    summary: { code: 'coverage-tool', what: `${tool} goes on measuring the coverage`, why },
    runner,
    ...withoutOwnFiles(run.coverage, input),
  };
};
