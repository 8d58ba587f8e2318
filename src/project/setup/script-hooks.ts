// Keeps the `pre` and `post` scripts of a script that is no longer called.
import { chainOf, type RunCommand } from '../../packages/commands/run-commands';
import { quoteWord } from '../../packages/commands/shell';

/** An operator that binds a single command, and so would bind only one end of a list. */
const BINDS_BEFORE = /\|\s*$/;
const BINDS_AFTER = /^\s*(\|(?!\|)|\d?[<>])/;

/** `text` takes the place of a call of other scripts. This puts it between the scripts that ran around those. */
export function betweenHooks(text: string, command: RunCommand, scripts: ReadonlyMap<string, string>): string {
  const callers = chainOf(command).slice(1).reverse();
  const callsOf = (prefix: 'pre' | 'post'): string[] =>
    callers.flatMap(({ via }, depth) => {
      const hook = prefix + via!.target.script;
      if (!scripts.has(hook)) return [];
      const variables = callers.slice(0, depth + 1).map(({ prelude }) => prelude.outer + prelude.inner);
      const [manager] = via!.call.split(/\s/);
      return `${variables.join('')}${manager} run ${quoteWord(hook)}`;
    });
  const commands = [...callsOf('pre'), text, ...callsOf('post').reverse()];
  if (commands.length === 1) return text;
  const script = scripts.get(command.script)!;
  const isBound =
    BINDS_BEFORE.test(script.slice(0, command.start - command.prelude.outer.length)) ||
    BINDS_AFTER.test(script.slice(command.end));
  return isBound ? `(${commands.join(' && ')})` : commands.join(' && ');
}
