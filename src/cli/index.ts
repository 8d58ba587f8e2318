// Runs the command that the arguments ask for, and turns its end into an exit code.
import { MigrationError } from '../project/errors';
import { Arguments } from './arguments';

const helpModule = (): typeof import('./help') => require('./help');

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function dispatch(argv: readonly string[]): Promise<number> {
  // The completion script asks so, with a line that is not finished yet.
  if (argv[0] === '--get-yargs-completions') return print(await helpModule().completions(argv.slice(1)));
  const args = new Arguments(argv);
  const [command, ...topics] = args.positionals;
  if (args.has('help')) return print(await helpModule().help());
  if (args.has('version')) return print(`${(require('./output') as typeof import('./output')).version()}\n`);
  if (args.has('completion')) {
    helpModule().printCompletionScript();
    return 0;
  }
  if (command === 'explain')
    return print((require('./explain') as typeof import('./explain')).explainTopics(topics, args.text('runner')));
  return (require('./migrate') as typeof import('./migrate')).migrate(args);
}

/** A path or an argument in a message must not steer the terminal. */
const harmless = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (character) => JSON.stringify(character).slice(1, -1));

export async function main(argv: readonly string[]): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code === 'EPIPE') return;
    process.stderr.write(`migrate-expect: Cannot print the report: ${error.message}\n`);
    process.exitCode = 1;
  });
  try {
    const code = await dispatch(argv);
    process.exitCode ||= code;
  } catch (error) {
    const message = error instanceof MigrationError ? error.message : `This is a bug.\n${(error as Error).stack}`;
    process.stderr.write(`migrate-expect: ${harmless(message)}\n`);
    process.exitCode = 2;
  }
  // Once all is printed there is nothing to wait for, and an orderly end would first take the whole heap apart.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}
