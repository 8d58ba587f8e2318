// The shape of a dialect's entries in the manual.
/** What the manual, `explain` and SARIF say about a rule. */
export interface RuleDoc {
  /** As in a site's `rule`: `expect1/toBe`. */
  id: string;
  summary: string;
  /** Statements in the old library. Their rewrites are computed, so they cannot drift. */
  examples: string[];
}

export interface FindingDoc {
  /** As in a finding's `code`: `dead-assertion`. */
  code: string;
  meaning: string;
  example: string;
}

export interface DialectDocs {
  name: string;
  title: string;
  /** The lines that an example needs above it. */
  preamble: string;
  rules: RuleDoc[];
  findings: FindingDoc[];
}
