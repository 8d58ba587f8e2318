// Finds the files that AVA takes for tests.
import { foldersOf, globMatcher } from '../../../packages/globs';
import { isRecord, relativeTo, toList, unique, type PackageView } from '../../../packages/package-view';
import type { RunOptions } from '../../shared/object-tests/run';
import type { AvaOptions } from './options';

/** Without their endings. */
const USUAL = `test {src,source}/test **/__tests__/**/* **/*.spec **/*.test **/test-* **/test/**/* **/tests/**/*`.split(
  ' ',
);
const USUAL_BEFORE_2 = ['test', 'test-*', 'test/**/*', '**/__tests__/**/*', '**/*.test'];

const UNDERSCORED = ['**/_*', '**/_[!_]*/**'];
const HELPER_FOLDERS = [
  '**/__tests__/**/__{helper,helpers,fixture,fixtures}__/**',
  '**/{test,tests}/**/{helper,helpers,fixture,fixtures}/**',
];
const HELPERS_BEFORE_2 = ['**/_*', '**/{fixtures,helpers}/**'];

function extensionsOf({ values: { extensions, babel, typescript }, major }: AvaOptions): string[] {
  const listed = (value: unknown): string[] => (isRecord(value) ? Object.keys(value) : toList(value));
  const ofProviders = [
    ...(isRecord(babel) ? listed(babel.extensions) : []),
    ...(isRecord(typescript) ? listed(typescript.extensions ?? ['ts', 'cts', 'mts']) : []),
  ];
  const usual = major < 3 ? ['js'] : ['js', 'cjs', 'mjs'];
  const own = extensions ? listed(extensions) : ofProviders.length > 0 && !isRecord(typescript) ? [] : usual;
  return unique([...own, ...ofProviders]);
}

export function selectFiles(view: PackageView, options: AvaOptions): RunOptions['selection'] {
  const { major, values, given } = options;
  const folders = foldersOf(view.files);
  const extensions = extensionsOf(options);
  const candidates = view.files.filter(
    (file) => extensions.some((ending) => file.endsWith(`.${ending}`)) && !file.endsWith('.d.ts'),
  );
  // Only the endings that are in use, so that the new config is short.
  const used = extensions.filter((ending) => candidates.some((file) => file.endsWith(`.${ending}`)));
  const ending = used.length === 1 ? `.${used[0]}` : `.{${(used.length > 0 ? used : extensions).join(',')}}`;
  const globOf = (entry: string): string => {
    const name = relativeTo(view, entry);
    return folders.has(name)
      ? `${name}/**/*${ending}`
      : name.endsWith('*')
        ? name.replace(/\*\*$/, '**/*') + ending
        : name;
  };
  const split = (entries: string[]): [string[], string[]] => [
    entries.filter((entry) => !entry.startsWith('!')).map(globOf),
    entries.filter((entry) => entry.startsWith('!')).map((entry) => globOf(entry.slice(1))),
  ];
  const [[ofConfig, notOfConfig], [ofCommand, notOfCommand]] = [split(toList(values.files)), split(given)];
  const usual = (major < 2 ? USUAL_BEFORE_2 : USUAL).map((glob) => glob + ending);
  const configured = ofConfig.length > 0 ? ofConfig : usual;
  const helpers = major < 2 ? HELPERS_BEFORE_2 : [...UNDERSCORED, ...(ofConfig.length > 0 ? [] : HELPER_FOLDERS)];
  const globs = ofCommand.length > 0 ? ofCommand : configured;
  const matched = candidates.filter(globMatcher(globs));
  // From version 3 on, a folder or a glob on the command line only narrows what the config selects.
  const isConfigured = globMatcher(configured);
  const unlisted = major < 3 ? [] : matched.filter((file) => !isConfigured(file) && !ofCommand.includes(file));
  const ignored = [...helpers, ...notOfConfig, ...notOfCommand, ...unlisted].filter((glob) =>
    matched.some(globMatcher(glob)),
  );
  const isIgnored = globMatcher(ignored);
  const files = matched.filter((file) => !isIgnored(file)).sort();
  return { files, globs: globs.filter((glob) => files.some(globMatcher(glob))), ignored, missedByShell: [] };
}
