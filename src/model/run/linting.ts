// What runners, targets and libraries are called by linters.

export interface LintEnvironment {
  /** As under ESLint's `env`, and in the package `globals`. */
  name: string;
  globals: readonly string[];
}

export interface RunnerLinting extends LintEnvironment {
  /** The rules of `eslint-plugin-<name>` that take a new runner's hooks for a fault. The rest go on working. */
  misfiringRules: readonly string[];
}

export interface TargetLinting extends LintEnvironment {
  /** Set if linters do not know its `name`: the first version of the package `globals` that does. */
  inGlobalsSince?: string;
  /** The package that exports the globals, if any file can load it. */
  module?: string;
  /** The globals that a CommonJS file cannot declare, as it is given them as parameters. */
  parameters: readonly string[];
}
