// Puts new commands into the npm scripts. Where one replaces a call of another script, the rest of that script is kept.
import { chainOf, type RunCommand } from '../../packages/commands/run-commands';
import { quoteWord, splitCommands } from '../../packages/commands/shell';

export interface ScriptEdit {
  command: RunCommand;
  /** Takes the place of the command, and of the variables and wrappers before it. */
  text: string;
  /** The text still calls the script that the command called. */
  isCall: boolean;
  /** An earlier migration may have had the script start both runners. */
  mayFollowSplit: boolean;
}

/** An operator that binds a single command, and so would bind only one end of a list. */
const BINDS_BEFORE = /\|\s*$/;
const BINDS_AFTER = /^\s*(\|(?!\|)|\d?[<>])/;
/** An operator with which a list acts otherwise when it is part of a longer one. */
const LOOSE_OPERATOR = /;|\|\||(?<![&>])&(?![&>])/;
/** A word of the shell itself, whose effect lasts to the end of the script. */
const SHELL_WORD = /^(cd|export|set|unset|source|exit|\.|if|then|else|elif|fi|for|while|do|done|[{}!])$/;

const IN_PARENTHESES = /^\([^()]*\)$/;

const startOf = ({ start, prelude }: RunCommand): number => start - prelude.outer.length;

/** Gives each of the commands the variables and wrappers that stood before the call of their script. */
function withPrelude(commands: string, prelude: string): string {
  return splitCommands(commands)
    .map(([first]) => first!)
    .filter(({ value }) => !SHELL_WORD.test(value))
    .reduceRight((text, { start }) => text.slice(0, start) + prelude + text.slice(start), commands);
}

const needsOwnShell = (commands: string): boolean =>
  LOOSE_OPERATOR.test(commands) || splitCommands(commands).some(([first]) => SHELL_WORD.test(first!.value));

export class ScriptEdits {
  private readonly edits: ScriptEdit[] = [];

  /** All positions address these texts, whichever runner's commands are replaced first. */
  constructor(private readonly scripts: ReadonlyMap<string, string>) {}

  add(edit: ScriptEdit): void {
    this.edits.push(edit);
  }

  /** The new text of each script that has an edit. */
  results(): [name: string, text: string][] {
    return this.edits.map(({ command: { script } }) => [script, this.textOf(script)]);
  }

  /** The script up to `end`, with its edits. */
  private textOf(script: string, end = Infinity): string {
    const edits = this.edits.filter(({ command }) => command.script === script && command.end <= end);
    let result = this.scripts.get(script)!.slice(0, end);
    for (const edit of edits.sort((a, b) => b.command.start - a.command.start)) {
      const { command, isCall, mayFollowSplit } = edit;
      const text = isCall ? edit.text : this.withCalledScripts(edit);
      const rest = result.slice(command.end);
      // The last files have moved, and the script starts the new runner already.
      const isRepeated = mayFollowSplit && `${rest} `.startsWith(` && ${text} `);
      result = result.slice(0, startOf(command)) + (isRepeated ? rest.slice(' && '.length) : text + rest);
    }
    return result;
  }

  /** Surrounds the text with what else the called scripts did: their other commands, and their `pre` and `post` scripts. */
  private withCalledScripts({ command, text: runnerText }: ScriptEdit): string {
    const callers = chainOf(command).slice(1);
    let text = runnerText;
    for (const [depth, caller] of callers.entries()) {
      const { target, call } = caller.via!;
      const preludes = callers.slice(depth).map(({ prelude }) => prelude.outer + prelude.inner);
      const prelude = preludes.reverse().join('');
      const earlier = this.textOf(target.script, startOf(target)).trimStart();
      const whole = withPrelude(earlier, prelude) + text + this.scripts.get(target.script)!.slice(target.end).trimEnd();
      const callOf = (hook: string): string[] =>
        this.scripts.has(hook) ? [`${prelude}${call.split(/\s/)[0]} run ${quoteWord(hook)}`] : [];
      const body = needsOwnShell(earlier) && !IN_PARENTHESES.test(whole) ? `(${whole})` : whole;
      const list = [...callOf(`pre${target.script}`), body, ...callOf(`post${target.script}`)].join(' && ');
      text = list !== runnerText && this.isBound(caller) ? `(${list})` : list;
    }
    return text;
  }

  private isBound(command: RunCommand): boolean {
    const script = this.scripts.get(command.script)!;
    return BINDS_BEFORE.test(script.slice(0, startOf(command))) || BINDS_AFTER.test(script.slice(command.end));
  }
}
