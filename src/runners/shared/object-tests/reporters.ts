// The reporters that a script pipes a runner's TAP output through.
import { programOf, type RunCommand } from '../../../packages/commands/run-commands';
import { splitCommands } from '../../../packages/commands/shell';

export const TAP_REPORTERS =
  `faucet tap-spec tap-dot tap-min tap-arc tap-diff tap-difflet tap-summary tap-nyan tap-notify
  tap-nirvana tap-bail tap-json tap-xunit tap-junit tap-colorize tap-pessimist tap-prettify tap-markdown tap-simple
  tap-format-spec colortape tspec`.split(/\s+/);

const readsTap = (program: string): boolean => TAP_REPORTERS.includes(program) || program.startsWith('tap-');

/** The command with its reporters, which go when it does. */
export function withReporters(command: RunCommand, scripts: Map<string, string>): RunCommand {
  const script = scripts.get(command.script) ?? '';
  let { end } = command;
  for (const words of splitCommands(script).filter(([first]) => first!.start > command.end)) {
    const isPiped = /^\s*(2>&1\s*)?\|\s*$/.test(script.slice(end, words[0]!.start));
    // A wrapper such as npx may come first.
    if (!isPiped || !words.slice(0, 3).map(programOf).some(readsTap)) break;
    ({ end } = words.at(-1)!);
  }
  const via = command.via && { ...command.via, target: withReporters(command.via.target, scripts) };
  return { ...command, end, via };
}
