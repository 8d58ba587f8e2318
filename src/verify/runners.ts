// The runners that `--verify` can watch: the old ones, and those of the targets.
import type { MatcherLoader, NewRunnerWatcher } from '../model/run/run-watcher';
import { RUNNERS, targetNamed, TARGETS } from '../registry';

export const WATCHED = [
  ...RUNNERS.map(({ name, title, watcher }) => ({ name, title, watcher: watcher() })),
  ...TARGETS.flatMap(({ name, title, runner }) => (runner ? { name, title, watcher: runner.watcher() } : [])),
];

/** The old runners, and the one of a target, as a message names them. */
export const titlesBeside = (target: string): string[] => [
  ...RUNNERS.map(({ title }) => title),
  (TARGETS.find(({ name, runner }) => name === target && runner) ?? targetNamed()).title,
];

/** A target's own, or the default target's, whose matchers the tests use that stay on their old runner. */
export const watcherOf = (target?: string): NewRunnerWatcher =>
  (TARGETS.find(({ name }) => name === target)?.runner ?? targetNamed().runner!).watcher();

export const matchersOf =
  (target?: string): MatcherLoader =>
  (compile, tester) =>
    watcherOf(target).loadMatchers(compile, tester, matchersOf());
