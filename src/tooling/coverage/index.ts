// Reads what nyc, c8 or istanbul measures in a run, and what it demands.
import type { Coverage } from '../../model/run/coverage';
import type { Flags } from '../../packages/commands/flags';
import { globMatcher } from '../../packages/globs';
import { majorOf, relativeTo, scriptsOf, toList, unique, type PackageView } from '../../packages/package-view';
import type { CoverageCommand } from '../../packages/commands/run-commands';
import { splitCommands } from '../../packages/commands/shell';
import { METRICS, optionsOf } from './options';
import { DEFAULT_EXCLUDES, DEFAULT_EXTENSIONS, globsFor } from './patterns';

/** The tools that have config files, and a key in package.json. */
export const CONFIGURED_COVERAGE_TOOLS = ['nyc', 'c8'];

const CARRIED = [
  ...METRICS,
  ...['require', 'reporter', 'include', 'exclude', 'report-dir', 'all', 'check-coverage', '100', 'per-file', 'src'],
];
/** These say how the tool instruments and caches, which a new runner does in its own way. */
const MECHANICS =
  /^(_|extension|cache(-dir)?|source-map|instrument|temp-dir|clean|produce-source-map|exclude-after-remap|es-modules|\$schema)$/;

const isOn = (value: unknown): boolean => Boolean(value) && value !== 'false';

function thresholdsIn(options: Flags): Coverage['thresholds'] {
  const defaults: Flags = options['100'] ? Object.fromEntries(METRICS.map((name) => [name, 100])) : { lines: 90 };
  const limits = METRICS.map((name) => [name, Number(options[name] ?? defaults[name] ?? 0)] as const);
  return Object.fromEntries(limits.filter(([, limit]) => limit !== 0));
}

/** The arguments of each command, in any script, that works on the data of an earlier run. */
function laterCommands(view: PackageView, tool: string, subcommands: readonly string[]): string[][] {
  return [...scriptsOf(view.manifest).values()].flatMap(splitCommands).flatMap((command) => {
    const words = command.map(({ value }) => value);
    const at = words.findIndex((word) => word === tool || word.endsWith(`bin/${tool}`));
    return at >= 0 && subcommands.includes(words[at + 1] ?? '') ? [words.slice(at + 2)] : [];
  });
}

/** c8 reads only V8's own data, which no new runner leaves. So the run takes over the demands of its later check. */
function gateOf(view: PackageView, tool: string, options: Flags): Flags | undefined {
  if (isOn(options['check-coverage']) || options['100']) return options;
  const [args] = tool === 'c8' ? laterCommands(view, tool, ['check-coverage']) : [];
  return args && optionsOf(view, { tool, args }).values;
}

type Selection = Pick<Coverage, 'include' | 'exclude' | 'includeAgain' | 'extensions'>;

function selectionOf(view: PackageView, tool: string, options: Flags): Selection {
  const major = tool === 'nyc' ? (majorOf(view.declared.get(tool)) ?? Infinity) : Infinity;
  const isConfigured = CONFIGURED_COVERAGE_TOOLS.includes(tool);
  const given = toList(options.extension).map((ending) => ending.replace(/^\./, ''));
  const defaults = isConfigured && major >= 15 ? DEFAULT_EXTENSIONS : ['js'];
  const extensions = given.length > 0 ? unique([...given, ...(tool === 'c8' ? [] : ['js'])]) : defaults;

  const globs = (patterns: string[]): string[] => unique(patterns.flatMap((each) => globsFor(each, view.files)));
  const plain = (patterns: string[]): string[] => patterns.filter((each) => !each.startsWith('!'));
  const negated = (patterns: string[]): string[] => patterns.flatMap((each) => (each[0] === '!' ? each.slice(1) : []));
  const includes = toList(options.include ?? options.src);
  const include = globs(plain(includes));
  // Since nyc 13, and in c8, a pattern that starts with `./` matches nothing.
  const excludes = toList(options.exclude).filter((each) => major < 13 || !isConfigured || !each.startsWith('./'));
  const candidates = include.length > 0 ? view.files.filter(globMatcher(include, true)) : view.files;
  const usual = DEFAULT_EXCLUDES.filter((glob) => candidates.some(globMatcher(glob, true)));
  const excluded = [...(options.exclude === undefined ? usual : globs(plain(excludes))), ...globs(negated(includes))];
  // A new runner counts every script that it loads, whatever its ending.
  const isExcluded = globMatcher(excluded, true);
  const otherEndings = (isConfigured && !isOn(options.all) ? DEFAULT_EXTENSIONS : []).filter(
    (ending) =>
      !extensions.includes(ending) &&
      candidates.some((file) => file.endsWith(`.${ending}`) && !file.endsWith('.d.ts') && !isExcluded(file)),
  );
  return {
    include,
    exclude: [...excluded, ...otherEndings.map((ending) => `**/*.${ending}`)],
    includeAgain: globs(negated(excludes)),
    extensions,
  };
}

export function readCoverage(view: PackageView, command: CoverageCommand): Coverage {
  const { tool } = command;
  const { values: options, configFiles, notes } = optionsOf(view, command);
  // istanbul always leaves the JSON that its other commands read.
  const isIstanbul = !CONFIGURED_COVERAGE_TOOLS.includes(tool);
  const reporters = toList(options.reporter ?? (isIstanbul ? 'lcov' : 'text'));
  const isDropped = (name: string): boolean =>
    !CARRIED.includes(name) && !MECHANICS.test(name) && options[name] !== false;
  for (const name of Object.keys(options).filter(isDropped))
    notes.push({ code: 'setup-option-dropped', message: `The ${tool} option "${name}" is not carried over.` });
  const gate = gateOf(view, tool, options);
  const isReadLater = tool === 'nyc' && laterCommands(view, tool, ['report', 'check-coverage', 'merge']).length > 0;
  return {
    usesV8: tool === 'c8',
    isPreinstrumented: tool === 'nyc' && !isOn(options.instrument ?? true),
    reporters: unique([...reporters, ...(isIstanbul ? ['json', 'text-summary'] : [])]),
    directory: options['report-dir'] ? relativeTo(view, String(options['report-dir'])) : undefined,
    dataFolder: isReadLater ? relativeTo(view, String(options['temp-dir'] ?? '.nyc_output')) : undefined,
    ...selectionOf(view, tool, options),
    countsUnloaded: isOn(options.all),
    thresholds: gate && thresholdsIn(gate),
    isPerFile: isOn(gate?.['per-file']),
    preloads: toList(options.require),
    configFiles,
    notes,
  };
}

/** Whether a script reports on data that only the old tool can leave. */
export const readsCoverageData = (script: string): boolean => /\bc8 (report|check-coverage)\b/.test(script);
