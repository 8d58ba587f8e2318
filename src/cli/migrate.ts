// The main command: turns flags into options, runs, and reports.
import { checkChoices, namesIn } from '../choices';
import { migrateProject } from '../project';
import { MigrationError } from '../project/errors';
import type { RunOptions } from '../project/options';
import { targetNamed } from '../registry';
import type { Format } from '../report';
import { foundChange } from '../report/verification';
import type { Arguments } from './arguments';
import { deliver, requireWritable } from './output';
import { Progress } from './progress';
import { tuneV8 } from './tune';

const VERIFY_FLAGS = ['test-command', 'timeout', 'keep-sandbox'] as const;

function optionsFrom(args: Arguments, format: Format): RunOptions {
  if (args.has('types') && args.has('no-types'))
    throw new MigrationError('--types and --no-types contradict each other.');
  return {
    paths: args.positionals,
    ignore: args.all('ignore'),
    dryRun: args.has('dry-run') || args.has('check'),
    diff: format === 'html' || (format === 'text' && args.has('dry-run')),
    packsSites: format === 'json' && !args.has('output') && !args.has('verify'),
    force: args.has('force'),
    exact: args.has('exact'),
    also: namesIn(args.all('also')) as RunOptions['also'],
    runner: args.text('runner'),
    globals: args.text('globals'),
    messages: args.text('messages'),
    matchers: args.text('matchers'),
    keepWith: args.text('keep-with'),
    types: args.has('types') || (args.has('no-types') ? false : undefined),
    setup: !args.has('no-setup'),
    formatter: !args.has('no-formatter'),
    babelConfig: args.has('babel-config'),
    maxFileSize: args.bytes('max-file-size'),
    jobs: args.count('jobs', 1),
  };
}

/** The main command. Returns the exit code. */
export async function migrate(args: Arguments): Promise<number> {
  const format = args.text<Format>('format') ?? 'text';
  const output = args.text('output');
  const options = checkChoices(optionsFrom(args, format));
  const checks = args.has('check');
  const maxKept = args.count('max-kept', 0);
  if (maxKept !== undefined && !checks) throw new MigrationError('--max-kept works only with --check.');
  const stray = VERIFY_FLAGS.find((name) => args.has(name) && !args.has('verify'));
  if (stray) throw new MigrationError(`--${stray} works only with --verify.`);
  if (output !== undefined) requireWritable(output);

  const progress = new Progress(process.stderr);
  options.onRead = tuneV8;
  options.onProgress = (done, total) => progress.bar(done, total);
  const running = args.has('verify')
    ? (require('./verify') as typeof import('./verify')).verify(args, options, progress)
    : migrateProject(options);
  const report = await running.finally(() => progress.clear());
  if (typeof report === 'number') return report;
  const { changed, failed, kept } = report.summary;
  const command = checks ? 'check' : options.dryRun ? 'dry-run' : 'write';
  const problems = [
    deliver(report, format, output, { command, target: targetNamed(options.runner), matchers: options.matchers }),
    kept > (maxKept ?? Infinity) ? `Sites kept on the old library: ${kept}. --max-kept allows ${maxKept}.` : undefined,
  ].filter((problem) => problem !== undefined);
  for (const problem of problems) process.stderr.write(`migrate-expect: ${problem}\n`);
  const changesOutcome = !!report.verification && foundChange(report.verification);
  return problems.length > 0 || failed > 0 || changesOutcome || (checks && changed > 0) ? 1 : 0;
}
