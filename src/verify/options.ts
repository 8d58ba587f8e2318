import type { ProjectOptions } from '../project/options';

export interface VerifyOptions extends ProjectOptions {
  /** A shell command that runs the tests as they are now. Default: the `test` script. */
  testCommand?: string;
  /** How many seconds each run of the suite may take. Default: 600. */
  timeout?: number;
  /** Leave the sandbox in place. The report's notes, or the error, say where it is. */
  keepSandbox?: boolean;
  /** Ends the child processes, removes the sandbox and rejects. Nothing is written. */
  signal?: AbortSignal;
  /** Told of each stage, as in `Running the tests with probes`. */
  onStage?(stage: string): void;
}

export const DEFAULT_TIMEOUT = 600;
