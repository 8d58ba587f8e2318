// Karma runs Jasmine's tests in a browser. They move only if the user names a target.
import { KARMA_CONFIG } from '../../../packages/other-runners';
import type { PackageView } from '../../../packages/package-view';

/** The config that has Karma load Jasmine. */
export const karmaConfigOf = (view: PackageView): string | undefined =>
  view.files.find((file) => KARMA_CONFIG.test(file) && /['"]jasmine['"]/.test(view.read(file) ?? ''));
