// Many projects have ESLint or xo check their layout. This fixes it by their own rules, in a process of its own.
import { parseFlags } from '../../../packages/commands/flags';
import { toList } from '../../../packages/package-view';
import { resultsOfJob, type Formatter } from '../formatter';
import type { LintJob } from './process';

const VALUED_FLAGS = ['config', 'format', 'ext', 'max-warnings', 'ignore-path', 'ignore-pattern', 'cache-location'];

const linter = (title: string, name: LintJob['name']): Formatter => ({
  title,
  packageName: name,
  command: name,
  needsScript: true,
  format(files, { home, commands, oldPlugins = [] }) {
    const flags = parseFlags(commands[0] ?? [], { valued: VALUED_FLAGS, aliases: { c: 'config', f: 'format' } });
    const paths = toList(flags._);
    const lintsAll = paths.length === 0 || paths.some((path) => /^(\.\/?$|(\.\/)?\*)/.test(path));
    const job: LintJob = { name, files, config: toList(flags.config)[0], lintsAll, oldPlugins };
    return resultsOfJob(require.resolve('./process'), job, home);
  },
});

export const linters = [linter('ESLint', 'eslint'), linter('xo', 'xo')];
