// The target has globals of chai's names, which a project may have set to something else.
import type { Context } from '../../../model/site';

const SETTERS = {
  chai: /\b(global(This)?|window)\.chai\s*=[^=]/,
  assert: /\b(global(This)?|window)\.assert\s*=[^=]/,
};

export const isGlobalTaken = (name: keyof typeof SETTERS, { file, packageInfo }: Context): boolean =>
  [file, ...packageInfo.shared].some(({ text }) => SETTERS[name].test(text));
