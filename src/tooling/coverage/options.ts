// Reads the options of nyc, c8 and istanbul from their flags and configs.
import type { Note } from '../../model/run/setup-notes';
import { canonicalFlags, parseFlags, type Flags, type FlagTypes } from '../../packages/commands/flags';
import { findUp, isRecord, relativeTo, toList, type PackageView } from '../../packages/package-view';
import type { CoverageCommand } from '../../packages/commands/run-commands';
import { readStaticConfig } from '../../packages/static-config';

export const METRICS = ['statements', 'branches', 'functions', 'lines'];

const FLAG_TYPES: FlagTypes = {
  valued: [
    ...METRICS,
    ...['require', 'reporter', 'include', 'exclude', 'report-dir', 'extension', 'temp-dir', 'root', 'config', 'src'],
  ],
  aliases: {
    ...{ i: 'require', r: 'reporter', report: 'reporter', n: 'include', x: 'exclude', e: 'extension', a: 'all' },
    ...{ dir: 'report-dir', 'reports-dir': 'report-dir', o: 'report-dir', 'include-all-sources': 'all' },
    ...{ t: 'temp-dir', 'temp-directory': 'temp-dir', 'nycrc-path': 'config', c: 'config' },
  },
};
const RC_ENDINGS = ['rc', 'rc.json', 'rc.yml', 'rc.yaml'];
/** These shared configs only say how to instrument. What they add to the defaults is listed. */
const PRESETS: Record<string, Flags> = {
  '@istanbuljs/nyc-config-typescript': { extension: ['.ts', '.tsx'] },
  '@istanbuljs/nyc-config-babel': { instrument: false, require: ['@babel/register'] },
};

export interface CoverageOptions {
  values: Flags;
  configFiles: string[];
  notes: Note[];
}

function configNamesOf(tool: string): string[] {
  const rcFiles = (name: string): string[] => RC_ENDINGS.map((ending) => `.${name}${ending}`);
  if (tool === 'c8') return ['.c8rc', '.c8rc.json', '.nycrc', '.nycrc.json'];
  return tool === 'nyc' ? [...rcFiles(tool), 'nyc.config.js', 'nyc.config.cjs', 'nyc.config.mjs'] : [];
}

function readConfig(view: PackageView, file: string, options: CoverageOptions): Flags {
  const notCarried = (what: string, near?: string): void => {
    const message = `${what}, and configs are not executed. Carry it over to the new config by hand.`;
    options.notes.push({ code: 'setup-dynamic-config', path: file, near, message });
  };
  options.configFiles.push(file);
  try {
    const { values, computed } = readStaticConfig(view.read(file) ?? '', file);
    for (const key of computed) notCarried(`${key === '*' ? 'Part of this config' : `"${key}"`} is computed`, key);
    return values;
  } catch {
    notCarried('This config cannot be read');
    return {};
  }
}

/** A config over those that it extends. A base that cannot be read stays among the values, and so is reported. */
function withBases(view: PackageView, config: Flags, options: CoverageOptions): Flags {
  const { extends: bases, ...own } = config;
  const layers = toList(bases).map((base): Flags => {
    const file = relativeTo(view, base);
    if (Object.hasOwn(PRESETS, base)) return PRESETS[base]!;
    if (options.configFiles.includes(file) || view.read(file) === undefined) return { extends: base };
    return withBases(view, readConfig(view, file, options), options);
  });
  return Object.assign({}, ...layers, canonicalFlags(own, FLAG_TYPES));
}

/** The tool's flags, over its config. */
export function optionsOf(view: PackageView, { tool, args }: CoverageCommand): CoverageOptions {
  const options: CoverageOptions = { values: {}, configFiles: [], notes: [] };
  const { config, ...flags } = parseFlags(args, FLAG_TYPES);
  const file = config ? relativeTo(view, String(config)) : findUp(view, configNamesOf(tool));
  const embedded = view.manifest[tool];
  const configs = [isRecord(embedded) ? embedded : {}, file ? readConfig(view, file, options) : {}];
  options.values = Object.assign({}, ...configs.map((each) => withBases(view, each, options)), flags);
  return options;
}
