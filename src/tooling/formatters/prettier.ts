// Runs a project's Prettier through its API, in a process of its own, as its configs and plugins are the project's code.
import { parseFlags } from '../../packages/commands/flags';
import { toList } from '../../packages/package-view';
import { resultsOfJob, type Formatter } from './formatter';
import type { PrettierJob } from './prettier-process';

const OPTIONS = ['print-width', 'tab-width', 'trailing-comma', 'arrow-parens', 'end-of-line', 'quote-props'];
const SWITCHES = ['single-quote', 'semi', 'use-tabs', 'bracket-spacing', 'jsx-single-quote', 'bracket-same-line'];

function settingsIn(commands: readonly string[][]): Pick<PrettierJob, 'options' | 'config' | 'ignorePaths'> {
  const flags = parseFlags(commands[0] ?? [], { valued: [...OPTIONS, 'config', 'ignore-path'], aliases: {} });
  const options = [...OPTIONS, ...SWITCHES]
    .filter((name) => name in flags)
    .map((name) => [
      name.replace(/-\w/g, (pair) => pair[1]!.toUpperCase()),
      name.endsWith('-width')
        ? Number(flags[name])
        : SWITCHES.includes(name)
          ? String(flags[name]) === 'true'
          : flags[name],
    ]);
  const ignorePaths = toList(flags['ignore-path'] ?? ['.prettierignore', '.gitignore']);
  return { options: Object.fromEntries(options), config: toList(flags.config)[0], ignorePaths };
}

export const prettier: Formatter = {
  title: 'Prettier',
  packageName: 'prettier',
  command: 'prettier',
  format(files, { home, folder, commands }) {
    const job: PrettierJob = { folder, files, ...settingsIn(commands) };
    return resultsOfJob(require.resolve('./prettier-process'), job, home);
  },
};
