// What the parts that move a project's set-up have to tell the user.

export type NoteCode =
  | 'setup-unreadable'
  | 'setup-dynamic-config'
  | 'setup-script-left'
  | 'setup-option-dropped'
  | 'setup-shell-glob'
  | 'setup-no-tests'
  | 'setup-linked-test'
  | 'setup-focused-test'
  | 'setup-transform'
  | 'setup-old-expect'
  | 'setup-karma'
  | 'setup-sandbox'
  | 'setup-realm'
  | 'setup-modules'
  | 'setup-coverage'
  | 'setup-shared-state'
  | 'setup-retried-hook'
  | `setup-${string}-config-lacks`;

/** A finding that has no position yet. */
export interface Note {
  code: NoteCode;
  /** May hold `TARGET`. */
  message: string;
  /** Relative to the package. Without it, the note is about the script that starts the tests. */
  path?: string;
  /** Text in that file to point at. */
  near?: string;
  /** Where in that file, if it is known exactly. */
  offset?: number;
  script?: string;
}
