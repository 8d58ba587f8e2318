import { migrateProject } from '../project';
import { MigrationError } from '../project/errors';
import type { ProjectOptions } from '../project/options';
import type { Format } from '../report';
import type { Arguments } from './arguments';
import { deliver, requireWritable } from './output';
import { Progress } from './progress';

function optionsFrom(args: Arguments, format: Format): ProjectOptions {
  if (args.has('types') && args.has('no-types'))
    throw new MigrationError('--types and --no-types contradict each other.');
  return {
    paths: args.positionals,
    ignore: args.all('ignore'),
    dryRun: args.has('dry-run') || args.has('check'),
    diff: format === 'html' || (format === 'text' && args.has('dry-run')),
    force: args.has('force'),
    exact: args.has('exact'),
    runner: args.text('runner'),
    globals: args.text('globals'),
    messages: args.text('messages'),
    keepWith: args.text('keep-with'),
    types: args.has('types') || (args.has('no-types') ? false : undefined),
    setup: !args.has('no-setup'),
    babelConfig: args.has('babel-config'),
    maxFileSize: args.bytes('max-file-size'),
    jobs: args.count('jobs', 1),
  };
}

/** The main command. Returns the exit code. */
export async function migrate(args: Arguments): Promise<number> {
  const format = args.text<Format>('format') ?? 'text';
  const output = args.text('output');
  const options = optionsFrom(args, format);
  const checks = args.has('check');
  const maxKept = args.count('max-kept', 0);
  if (maxKept !== undefined && !checks) throw new MigrationError('--max-kept works only with --check.');
  if (output !== undefined) requireWritable(output);

  const progress = new Progress(process.stderr);
  const report = await migrateProject({ ...options, onProgress: (done, total) => progress.bar(done, total) }).finally(
    () => progress.clear(),
  );
  const { changed, failed, kept } = report.summary;
  const problems = [
    deliver(report, format, output, checks ? 'check' : options.dryRun ? 'dry-run' : 'write'),
    kept > (maxKept ?? Infinity) ? `Sites kept on the old library: ${kept}. --max-kept allows ${maxKept}.` : undefined,
  ].filter((problem) => problem !== undefined);
  for (const problem of problems) process.stderr.write(`migrate-expect: ${problem}\n`);
  return problems.length > 0 || failed > 0 || (checks && changed > 0) ? 1 : 0;
}
