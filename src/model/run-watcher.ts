// How a runner is watched under `--verify`.
export type RunnerWatcher = object;
