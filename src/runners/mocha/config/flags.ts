// Mocha's flags: which take a value, and their other names.
import type { FlagTypes } from '../../../packages/commands/flags';

/** Node's flags that load a module first. */
export const PRELOADS = ['import', 'loader', 'experimental-loader'];

/** Options that add up over all their sources. */
export const LISTS = ['spec', 'extension', 'file', 'ignore', 'require', 'node-option', 'compilers', ...PRELOADS];

export const FLAG_TYPES: FlagTypes = {
  valued: [
    ...LISTS,
    ...['config', 'package', 'opts', 'ui', 'timeout', 'slow', 'retries', 'jobs', 'grep', 'fgrep', 'global'],
    ...['reporter', 'reporter-option', 'watch-files', 'watch-ignore', 'watch-extensions', 'project', 'extends'],
  ],
  switches: [
    ...['allow-uncaught', 'async-only', 'bail', 'check-leaks', 'color', 'delay', 'diff', 'dry-run', 'exit'],
    ...['fail-zero', 'forbid-only', 'forbid-pending', 'full-trace', 'inline-diffs', 'invert', 'parallel'],
    ...['pass-on-failing-test-suite', 'recursive', 'sort', 'watch'],
  ],
  aliases: {
    ...{ A: 'async-only', b: 'bail', c: 'color', colors: 'color', C: 'no-colors', f: 'fgrep', g: 'grep', G: 'growl' },
    ...{ globals: 'global', exclude: 'ignore', i: 'invert', j: 'jobs', n: 'node-option', p: 'parallel' },
    ...{ R: 'reporter', O: 'reporter-option', 'reporter-options': 'reporter-option', r: 'require', s: 'slow' },
    ...{ S: 'sort', t: 'timeout', timeouts: 'timeout', u: 'ui', w: 'watch', gc: 'expose-gc' },
  },
};

export const NODE_FLAG =
  /^(harmony|inspect|expose[-_]|max[-_]|stack[-_]|trace[-_]|experimental-|use[-_]strict|preserve-symlinks|enable-source-maps|unhandled-rejections|(throw-|pending-)?deprecation|warnings|env-file|conditions)/;
