// Reads the options of nyc, c8 and istanbul.
import type { Coverage } from '../../model/run-config';
import { canonicalFlags, parseFlags, type Flags, type FlagTypes } from '../../packages/flags';
import { isRecord, manifestOf, relativeTo, toList, unique, type FolderView } from '../../packages/package-view';
import type { CoverageCommand } from '../../packages/run-commands';
import { staticValues } from '../../packages/static-config';

/** The tools that have config files, and a key in package.json. */
export const CONFIGURED_COVERAGE_TOOLS = ['nyc', 'c8'];

const METRICS = ['statements', 'branches', 'functions', 'lines'];
const FLAG_TYPES: FlagTypes = {
  valued: [...METRICS, 'require', 'reporter', 'include', 'exclude', 'report-dir', 'extension', 'temp-dir', 'root'],
  aliases: {
    ...{ i: 'require', r: 'reporter', report: 'reporter', n: 'include', x: 'exclude', e: 'extension', a: 'all' },
    ...{ dir: 'report-dir', 'reports-dir': 'report-dir', o: 'report-dir', 'include-all-sources': 'all' },
  },
};
const CARRIED = [...METRICS, 'require', 'reporter', 'include', 'exclude', 'report-dir', 'all', 'check-coverage', '100'];
/** These say how the tool instruments and caches, which a new runner does in its own way. */
const MECHANICS = /^(_|extension|cache|source-map|instrument|temp-dir(ectory)?|clean|produce-source-map|\$schema)$/;
const RC_ENDINGS = ['rc', 'rc.json', 'rc.yml', 'rc.yaml'];

/** The coverage tool's options: its flags, over its config. */
function optionsOf(folder: FolderView, { tool, args }: CoverageCommand): Flags {
  const owners = tool === 'c8' ? ['c8', 'nyc'] : tool === 'nyc' ? ['nyc'] : [];
  const names = owners.flatMap((name) => [...RC_ENDINGS.map((ending) => `.${name}${ending}`), `${name}.config.js`]);
  const file = names.find((name) => folder.read(name) !== undefined);
  const embedded = manifestOf(folder)?.[tool];
  const configs = [isRecord(embedded) ? embedded : {}, file ? staticValues(folder.read(file), file) : {}];
  return Object.assign(
    {},
    ...configs.map((config) => canonicalFlags(config, FLAG_TYPES)),
    parseFlags(args, FLAG_TYPES),
  );
}

function thresholdsIn(options: Flags): Coverage['thresholds'] {
  if (!options['check-coverage'] && !options['100']) return undefined;
  const defaults: Flags = options['100'] ? Object.fromEntries(METRICS.map((name) => [name, 100])) : { lines: 90 };
  const limits = METRICS.map((name) => [name, Number(options[name] ?? defaults[name] ?? 0)] as const);
  return Object.fromEntries(limits.filter(([, limit]) => limit !== 0));
}

export function readCoverage(folder: FolderView, command: CoverageCommand): Coverage {
  const { tool } = command;
  const options = optionsOf(folder, command);
  // istanbul always leaves the JSON that its other commands read.
  const isIstanbul = !CONFIGURED_COVERAGE_TOOLS.includes(tool);
  const reporters = toList(options.reporter ?? (isIstanbul ? 'lcov' : 'text'));
  const asGlob = (entry: string): string => (/\*|\.\w+$/.test(entry) ? entry : `${relativeTo(folder, entry)}/**`);
  const include = toList(options.include).map(asGlob);
  const isDropped = (name: string): boolean =>
    !CARRIED.includes(name) && !MECHANICS.test(name) && options[name] !== false;
  return {
    usesV8: tool === 'c8',
    reporters: unique([...reporters, ...(isIstanbul ? ['json', 'text-summary'] : [])]),
    directory: options['report-dir'] ? relativeTo(folder, String(options['report-dir'])) : undefined,
    include,
    exclude: toList(options.exclude ?? (include.length > 0 ? [] : 'test')).map(asGlob),
    countsUnloaded: Boolean(options.all),
    thresholds: thresholdsIn(options),
    preloads: toList(options.require),
    notes: Object.keys(options)
      .filter(isDropped)
      .map((name) => ({ code: 'setup-option-dropped', message: `The ${tool} option "${name}" is not carried over.` })),
  };
}

/** Whether a script reports on the data that an earlier run of the tool left. */
export const readsCoverageData = (script: string): boolean => /\b(nyc|c8) (report|check-coverage)\b/.test(script);
