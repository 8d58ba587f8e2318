import type { MochaCommand } from '../../../runners/mocha/config/commands';
import type { Note } from '../../../project/setup/findings';
import { canonicalFlags, parseFlags, type Flags, type FlagTypes } from '../../../packages/flags';
import type { JestConfig } from './print';
import {
  isRecord,
  manifestOf,
  relativeTo,
  toList,
  unique,
  type Folder,
  type PackageView,
} from '../../../packages/package-view';
import { staticValues } from '../../../packages/static-config';

type Coverage = NonNullable<MochaCommand['coverage']>;

const METRICS = ['statements', 'branches', 'functions', 'lines'];
const FLAG_TYPES: FlagTypes = {
  valued: [...METRICS, 'require', 'reporter', 'include', 'exclude', 'report-dir', 'extension', 'temp-dir', 'root'],
  aliases: {
    ...{ i: 'require', r: 'reporter', report: 'reporter', n: 'include', x: 'exclude', e: 'extension', a: 'all' },
    ...{ dir: 'report-dir', 'reports-dir': 'report-dir', o: 'report-dir', 'include-all-sources': 'all' },
  },
};
const CARRIED = [...METRICS, 'require', 'reporter', 'include', 'exclude', 'report-dir', 'all', 'check-coverage', '100'];
/** These say how the tool instruments and caches, which Jest does in its own way. */
const MECHANICS = /^(_|extension|cache|source-map|instrument|temp-dir(ectory)?|clean|produce-source-map|\$schema)$/;
const RC_ENDINGS = ['rc', 'rc.json', 'rc.yml', 'rc.yaml'];

/** The coverage tool's options: its flags, over its config. */
export function coverageOptions(folder: Folder, { tool, args }: Coverage): Flags {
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

export function planCoverage(view: PackageView, coverage: Coverage, notes: Note[]): JestConfig {
  const options = coverageOptions(view, coverage);
  const config: JestConfig = coverage.tool === 'c8' ? { coverageProvider: 'v8' } : {};
  // istanbul always leaves the JSON that its other commands read.
  const isIstanbul = !/^(nyc|c8)$/.test(coverage.tool);
  const reporters = toList(options.reporter ?? (isIstanbul ? 'lcov' : 'text'));
  config.coverageReporters = unique([...reporters, ...(isIstanbul ? ['json', 'text-summary'] : [])]);
  if (options['report-dir']) config.coverageDirectory = relativeTo(view, String(options['report-dir']));

  const asGlob = (entry: string): string => (/\*|\.\w+$/.test(entry) ? entry : `${relativeTo(view, entry)}/**`);
  const include = toList(options.include).map(asGlob);
  const exclude = toList(options.exclude ?? (include.length > 0 ? [] : 'test')).map(asGlob);
  if (include.length > 0 || options.all) {
    const included = include.length > 0 ? include : ['**/*.{js,jsx,ts,tsx}', '!coverage/**', '!jest.*'];
    config.collectCoverageFrom = [...included, ...exclude.map((glob) => `!${glob}`)];
  } else {
    // `collectCoverageFrom` would add the files that no test loads, and so lower the figures.
    const toPattern = (glob: string): string =>
      glob.replace(/\*\*\/|\*\*$|\*|[.+$^()]/g, (part) => (part[1] ? '.*' : part === '*' ? '[^/]*' : `\\${part}`));
    config.coveragePathIgnorePatterns = ['/node_modules/', ...exclude.map((glob) => `<rootDir>/${toPattern(glob)}`)];
  }

  if (options['check-coverage'] || options['100']) {
    const defaults: Flags = options['100'] ? Object.fromEntries(METRICS.map((name) => [name, 100])) : { lines: 90 };
    const limits = METRICS.map((name) => [name, Number(options[name] ?? defaults[name] ?? 0)] as const);
    config.coverageThreshold = { global: Object.fromEntries(limits.filter(([, limit]) => limit !== 0)) };
  }
  for (const name of Object.keys(options)) {
    if (CARRIED.includes(name) || MECHANICS.test(name) || options[name] === false) continue;
    notes.push({ code: 'setup-option-dropped', message: `The ${coverage.tool} option "${name}" is not carried over.` });
  }
  return config;
}
