// Gives Mocha's options for how tests run their neutral meaning.
import type { OtherOption, RunConfig } from '../../../model/run/run-config';
import type { Flags } from '../../../packages/commands/flags';
import type { MochaOptions } from './options';

/** Options that change only what is printed or watched, or that are dealt with elsewhere. */
const SILENT =
  /^(config|package|opts|slow|diff|inline-diffs|full-trace|growl|watch-.*|\$schema|sort|colors|no-colors|reporter-option|retries|project|extends|paths|type-check)$/;
const CARRIED = /^(bail|exit|parallel|jobs|grep|fgrep|invert|watch|color)$/;
const PLAIN_REPORTER = /^(spec|dot|list|min|progress|nyan|landing)$/i;
const PURPOSES = new Map<string, OtherOption['purpose']>([
  ['forbid-only', 'forbid-focused'],
  ['forbid-pending', 'forbid-skipped'],
  ['reporter', 'reporter'],
]);

function nameFilterOf({ other: { grep, fgrep, invert }, traits }: MochaOptions): RunConfig['nameFilter'] {
  if (!grep && !fgrep) return undefined;
  const literal = traits.readsGrepFlags && !fgrep ? /^\/(.+)\/([gimy]{0,4})$/.exec(String(grep)) : undefined;
  const pattern = fgrep ? String(fgrep).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : (literal?.[1] ?? String(grep));
  return { pattern, isInverted: Boolean(invert), ignoresCase: Boolean(literal?.[2]?.includes('i')) };
}

function otherOptionsIn(flags: Flags): OtherOption[] {
  const isPlainReporter = (name: string, value: unknown): boolean =>
    name === 'reporter' && PLAIN_REPORTER.test(String(value));
  return Object.entries(flags)
    .filter(
      ([name, value]) => value !== false && !SILENT.test(name) && !CARRIED.test(name) && !isPlainReporter(name, value),
    )
    .map(([name, value]) => ({
      text: value === true ? `--${name}` : `--${name} ${String(value)}`,
      purpose: PURPOSES.get(name),
    }));
}

type Settings = Pick<
  RunConfig,
  | 'timeLimit'
  | 'retries'
  | 'bail'
  | 'forceExit'
  | 'ignoresRejections'
  | 'turnsEventLoop'
  | 'parallel'
  | 'nameFilter'
  | 'watch'
  | 'forceColor'
  | 'otherOptions'
>;

export function settingsOf(options: MochaOptions): Settings {
  const { timeout, other, traits } = options;
  return {
    timeLimit: timeout,
    retries: Number(other.retries) || 0,
    bail: Boolean(other.bail),
    forceExit: Boolean(other.exit ?? traits.exitsByDefault),
    ignoresRejections: traits.ignoresRejections,
    turnsEventLoop: true,
    parallel: other.parallel ? { jobs: other.jobs ? Math.max(1, Number(other.jobs)) : undefined } : undefined,
    nameFilter: nameFilterOf(options),
    watch: Boolean(other.watch),
    forceColor: other.color === true,
    otherOptions: otherOptionsIn(other),
  };
}
