// Many projects have ESLint check their layout. This lets their own copy fix it, in a process of its own.
import { parseFlags } from '../../packages/flags';
import { toList } from '../../packages/package-view';
import type { EslintJob } from './eslint-process';
import { resultsOfJob, type Formatter } from './formatter';

const VALUED_FLAGS = ['config', 'format', 'ext', 'max-warnings', 'ignore-path', 'ignore-pattern', 'cache-location'];

export const eslint: Formatter = {
  title: 'ESLint',
  packageName: 'eslint',
  command: 'eslint',
  needsScript: true,
  format(files, { home, folder, commands }) {
    const flags = parseFlags(commands[0] ?? [], { valued: VALUED_FLAGS, aliases: { c: 'config', f: 'format' } });
    const paths = toList(flags._);
    const lintsAll = paths.length === 0 || paths.some((path) => /^(\.\/?$|(\.\/)?\*)/.test(path));
    const job: EslintJob = { folder, files, config: toList(flags.config)[0], lintsAll };
    return resultsOfJob(require.resolve('./eslint-process'), job, home);
  },
};
