// Finds where scripts start tape's tests: through its own command, or through Node, as a test file is a program too.
import { reachedFrom } from '../../../packages/local-imports';
import { diskFolder, resolveFile, type PackageView } from '../../../packages/package-view';
import { findRunCommands, type RunCommand } from '../../../packages/commands/run-commands';
import type { Word } from '../../../packages/commands/shell';
import { isTestPath } from '../../../packages/test-names';
import { withReporters } from '../../shared/object-tests/reporters';

export const INTERPRETER = /^(node|babel-node|ts-node|tsx)$/;

const TAKES_VALUE = /^(-r|--require|--import|--loader|--experimental-loader|-i|--ignore|--ignore-pattern)$/;
const LOADS_TAPE = /(from|require\()\s*['"]tape['"]/;

/** The arguments that are no flags, and no values of flags. */
export const positionalsOf = ({ args }: RunCommand): Word[] =>
  args.filter(({ value }, index) => !value.startsWith('-') && !TAKES_VALUE.test(args[index - 1]?.value ?? ''));

function runsTapeFile(command: RunCommand, view: PackageView): boolean {
  // The migration takes the import out, so only the files as they are on disk show it.
  const folder = diskFolder(view.dir);
  const [first, ...more] = positionalsOf(command);
  const file = first && more.length === 0 && !command.folder ? resolveFile(folder, first.value) : undefined;
  if (!file || !isTestPath(file) || file.includes('node_modules/')) return false;
  return [...reachedFrom(folder, [file])].some((each) => LOADS_TAPE.test(folder.read(each) ?? ''));
}

export function findCommands(scripts: Map<string, string>, view: PackageView): RunCommand[] {
  const own = findRunCommands(scripts, /^(tape|babel-tape-runner)$/);
  const byNode = findRunCommands(scripts, INTERPRETER).filter((command) => runsTapeFile(command, view));
  return [...own, ...byNode].map((command) => withReporters(command, scripts));
}
