// The runners that `--verify` can watch: the old ones, and those of the targets.
import { RUNNERS, TARGETS } from '../registry';

export const WATCHED = [
  ...RUNNERS.map(({ name, title, watcher }) => ({ name, title, watcher: watcher() })),
  ...TARGETS.flatMap(({ name, title, runner }) => (runner ? { name, title, watcher: runner.watcher() } : [])),
];
