// The runners that `--verify` can watch: the old ones, and those of the targets.
import { RUNNERS, targetNamed, TARGETS } from '../registry';

export const WATCHED = [
  ...RUNNERS.map(({ name, title, watcher }) => ({ name, title, watcher: watcher() })),
  ...TARGETS.flatMap(({ name, title, runner }) => (runner ? { name, title, watcher: runner.watcher() } : [])),
];

/** The default target's. The probes use its matchers, and so do tests that stay on their old runner. */
export const DEFAULT_WATCHER = targetNamed().runner!.watcher();
