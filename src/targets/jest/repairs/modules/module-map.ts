// Jest indexes every package.json and `__mocks__` folder of a project, and loads modules by that index.
import { manifestOf, unique } from '../../../../packages/package-view';
import type { Repair, RepairRule } from '../repair';

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function hide(paths: string[], code: string, why: string): Repair | undefined {
  if (paths.length === 0) return undefined;
  const others = paths.length > 1 ? ` and ${paths.length - 1} more` : '';
  return {
    summary: { code, what: `modulePathIgnorePatterns keeps ${paths[0]}${others} out of Jest's index`, why },
    config: { modulePathIgnorePatterns: paths.map((path) => `<rootDir>/${escapeRegExp(path)}`) },
  };
}

export const nestedManifests: RepairRule = ({ view, code }) => {
  const manifests = view.files.filter((file) => file.endsWith('/package.json'));
  const names = new Set([view.manifest.name]);
  const harmful = manifests.filter((file) => {
    const manifest = manifestOf(view, file);
    if (typeof manifest?.name !== 'string') return !manifest;
    const isTaken = names.has(manifest.name) || code.loadsPackage(manifest.name, { otherThan: file });
    names.add(manifest.name);
    return isTaken;
  });
  const why = 'Jest stops at a package.json that it cannot parse, and takes any other for the package of its name.';
  return hide(harmful, 'nested-manifests', why);
};

export const mocksFolders: RepairRule = ({ view, code }) => {
  const folders = view.files.flatMap((file) => {
    const [, folder = '', name = ''] = /^((?:.*?\/)?__mocks__\/)(.+)\.\w+$/.exec(file) ?? [];
    return name && (view.declared.has(name) || code.loadsPackage(name) || code.isInstalled(name)) ? [folder] : [];
  });
  const why = 'Jest loads a file in __mocks__ in place of the package of the same name, unasked.';
  return hide(unique(folders), 'mocks-folder', why);
};
