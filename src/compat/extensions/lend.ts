// Lends expect@1's matchers to Jest's `expect` while a plugin runs.
import { Expectation } from '../expectation';
import { jestMatchers, type RawMatcher } from '../host';
import { LEGACY_MATCHERS } from '../legacy/matchers';

const LEGACY_NAMES = LEGACY_MATCHERS.flatMap(([names]) => names);

function asJestMatcher(name: string): RawMatcher {
  return (actual, ...args) => {
    Reflect.get(Expectation.prototype, name).apply(new Expectation(actual), args);
    return { pass: true, message: () => `${name} is a matcher of expect@1, and cannot follow .not` };
  };
}

/**
 * A plugin such as expect-jsx calls `require('expect')` itself, and gets Jest's once expect@1 is uninstalled.
 * While the plugin's matcher runs, Jest's `expect` also knows the names that only expect@1 has.
 */
export function lendingLegacyMatchers<T>(run: () => T): T {
  const table = jestMatchers();
  const lent = LEGACY_NAMES.filter((name) => !table[name]);
  for (const name of lent) table[name] = asJestMatcher(name);
  try {
    return run();
  } finally {
    for (const name of lent) delete table[name];
  }
}
