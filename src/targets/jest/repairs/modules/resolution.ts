// Carries over what changed how Node finds or loads modules. Jest has a loader of its own, which such hooks miss.
import path from 'node:path';
import { isRecord, toList } from '../../../../packages/package-view';
import { builtLoadersOf } from '../../../shared/config/built-tests';
import { SUPPORT_NAME } from '../../module-mocks/support';
import type { RepairRule } from '../repair';

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const rooted = (file: string): string => `<rootDir>/${path.posix.normalize(file)}`.replace(/\/\.?$/, '');

export const moduleAlias: RepairRule = ({ view, code }) => {
  const { _moduleAliases: aliases, _moduleDirectories: folders } = view.manifest;
  if (!code.loadsPackage('module-alias') || !(isRecord(aliases) || folders)) return undefined;
  // module-alias tries the longest name first.
  const entries = Object.entries(isRecord(aliases) ? aliases : {}).sort(([a], [b]) => b.length - a.length);
  const mapper = entries.map(([name, target]) => [`^${escapeRegExp(name)}(/.*)?$`, `${rooted(String(target))}$1`]);
  return {
    summary: {
      code: 'module-alias',
      what: 'The Jest config holds the aliases of package.json',
      why: "module-alias patches Node's loader, which Jest does not use.",
    },
    config: {
      ...(mapper.length > 0 && { moduleNameMapper: Object.fromEntries(mapper) }),
      ...(toList(folders).length > 0 && { modulePaths: toList(folders).map(rooted) }),
    },
  };
};

/** `addPath(__dirname)`, `addPath(__dirname + '/lib')` or `addPath(path.join(__dirname, 'lib'))`. */
const ADD_PATH = /\baddPath\(\s*(?:path\.\w+\(|`\$\{)?__dirname(?:(?:\s*[+,]\s*['"]|\})([^'"`]*)['"`])?\s*\)/;

export const appModulePath: RepairRule = ({ code }) => {
  const loads = code.loadsOf(['app-module-path']);
  const folders = loads.flatMap(({ file, specifier }) => {
    const dir = path.posix.dirname(file.path);
    if (specifier.endsWith('/cwd')) return ['.'];
    if (specifier.endsWith('/register')) return [dir];
    return file.findAll(ADD_PATH).map(({ groups }) => path.posix.join(dir, groups[1] ?? ''));
  });
  if (folders.length === 0) return undefined;
  return {
    summary: {
      code: 'app-module-path',
      what: 'modulePaths holds the folders that app-module-path adds',
      why: "It patches Node's loader, which Jest does not use.",
    },
    config: { modulePaths: [...new Set(folders.map(rooted))] },
  };
};

const STYLES_AND_MEDIA = '\\.(css|scss|sass|pcss|stylus|styl|less|sss|gif|jpe?g|png|svg|mp4|webm|ogv)$';

export const ignoredStyles: RepairRule = ({ code }) => {
  if (!code.loadsPackage('ignore-styles')) return undefined;
  const stub = {
    path: 'jest.empty.cjs',
    text: '// Stands in for style sheets and media files.\nmodule.exports = {};\n',
  };
  return {
    summary: {
      code: 'ignore-styles',
      what: 'moduleNameMapper loads an empty module for style sheets and media',
      why: 'ignore-styles works through require.extensions, which Jest ignores.',
    },
    config: { moduleNameMapper: { [STYLES_AND_MEDIA]: `<rootDir>/${stub.path}` } },
    supportFiles: [stub],
  };
};

export const exportConditions: RepairRule = ({ run }) => {
  const conditions = [...run.nodeFlags.join(' ').matchAll(/(?:^| )(?:--conditions|-C)[= ](\S+)/g)].map(
    ([, name]) => name,
  );
  if (conditions.length === 0) return undefined;
  return {
    summary: {
      code: 'export-conditions',
      what: `customExportConditions holds ${conditions.join(' and ')}`,
      why: "Jest does not read Node's --conditions.",
    },
    config: { testEnvironmentOptions: { customExportConditions: ['node', 'node-addons', ...conditions] } },
  };
};

export const supportOfBuiltTests: RepairRule = ({ view, run }) => {
  const [loader] = builtLoadersOf(SUPPORT_NAME, view, run);
  if (!loader) return undefined;
  // It matches the absolute path too. The file mocks itself by that, and Jest tells a mapped name from an unmapped one.
  const anyPath = `[\\\\/]${escapeRegExp(SUPPORT_NAME)}$`;
  return {
    summary: {
      code: 'built-tests',
      what: `moduleNameMapper finds ${SUPPORT_NAME} from any folder`,
      why: `${loader} loads it by a relative path, and the tests run from the folder that they are built into.`,
    },
    config: { moduleNameMapper: { [anyPath]: rooted(SUPPORT_NAME) } },
  };
};
