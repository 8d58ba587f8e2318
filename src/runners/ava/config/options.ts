// Merges AVA's options from its config and its command line.
import { parseFlags } from '../../../packages/commands/flags';
import { versionFrom } from '../../../packages/installed';
import { isRecord, toList, type PackageView } from '../../../packages/package-view';
import type { RunCommand } from '../../../packages/commands/run-commands';
import { wordsOf } from '../../../packages/commands/shell';
import { readStaticConfig, type StaticConfig } from '../../../packages/static-config';
import { CONFIG_FILES } from './names';

export const FLAGS = {
  valued: ['concurrency', 'match', 'node-arguments', 'timeout', 'config', 'require', 'source'],
  aliases: {
    c: 'concurrency',
    m: 'match',
    s: 'serial',
    t: 'tap',
    T: 'timeout',
    u: 'update-snapshots',
    v: 'verbose',
    w: 'watch',
    r: 'require',
  },
};

/** Without these, it is not known what runs. */
const DECISIVE = [
  '*',
  'files',
  'extensions',
  'require',
  'nodeArguments',
  'environmentVariables',
  'match',
  'failWithoutAssertions',
];

export interface AvaOptions {
  major: number;
  /** By their names in a config. The command line overrules the config. */
  values: Record<string, unknown>;
  /** The files, folders and globs on the command line. */
  given: string[];
  configFiles: string[];
  /** The keys whose values are computed, and so left out. */
  computed: string[];
  causes: string[];
}

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

function readConfig(view: PackageView, file: string | undefined): StaticConfig | string {
  const { ava } = view.manifest;
  if (!file) return { values: isRecord(ava) ? ava : {}, computed: [] };
  try {
    const config = readStaticConfig(view.read(file) ?? '', file);
    const unknown = config.computed.find((key) => DECISIVE.includes(key));
    return unknown ? `${unknown === '*' ? file : `\`${unknown}\` in ${file}`} is computed` : config;
  } catch (error) {
    return `${file} cannot be parsed (${(error as Error).message})`;
  }
}

export function avaOptionsOf(view: PackageView, command: RunCommand | undefined): AvaOptions {
  const { _, config: named, ...flags } = parseFlags(command?.args.map(({ value }) => value) ?? [], FLAGS);
  const file = toList(named).at(-1) ?? CONFIG_FILES.find((name) => view.read(name) !== undefined);
  const config = file && view.read(file) === undefined ? `${file} does not exist` : readConfig(view, file);
  const { values: own = {}, computed = [] } = typeof config === 'string' ? {} : config;
  const values = {
    ...own,
    ...Object.fromEntries(Object.entries(flags).map(([name, value]) => [camelCase(name), value])),
  };
  values.nodeArguments = [...toList(own.nodeArguments), ...toList(flags['node-arguments']).flatMap(wordsOf)];
  const given = toList(_);
  const byLine = given.find((entry) => /:\d[\d,-]*$/.test(entry));
  const causes = [
    ...(typeof config === 'string' ? [config] : []),
    ...(byLine ? [`${byLine} selects tests by their lines`] : []),
    ...(/^(debug|reset-cache)$/.test(given[0] ?? '') ? [`\`ava ${given[0]}\` is no run of the tests`] : []),
  ];
  const major = versionFrom(view.dir, 'ava', view.declared.get('ava'))?.[0] ?? Infinity;
  return { major, values, given, configFiles: file ? [file] : [], computed, causes };
}
