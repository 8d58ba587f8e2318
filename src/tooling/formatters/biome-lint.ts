// Keeps Biome's linter content with the files that a migration has changed or added.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The copies of one file, by their absolute paths. A generated file has no old one. */
export interface Copies {
  fresh: string;
  old: string | undefined;
}

export type RunOn = (args: readonly string[], paths: readonly string[]) => string;

interface Diagnostic {
  rule: string;
  path: string;
  line: number;
  /** Set for an error, and not for a warning. */
  error: string | undefined;
}

const DIAGNOSTIC = /^::(error|warning) title=lint\/([\w/]+),file=(.+?),line=(\d+),.*?::(.*)/gm;

/** It objects to a function whose last `this` the migration has removed. Its fix is safe. */
const USE_ARROW = 'complexity/useArrowFunction';

function diagnosticsOf(paths: readonly string[], run: RunOn, home: string): Diagnostic[] {
  const output = run(['lint', '--reporter=github', '--max-diagnostics=10000', '--no-errors-on-unmatched'], paths);
  return [...output.matchAll(DIAGNOSTIC)].map(([, level, rule, path, line, message]) => ({
    rule: rule!,
    path: resolve(home, path!),
    line: Number(line),
    error: level === 'error' ? message : undefined,
  }));
}

/** The rules were written for the project's own code. Only a comment for one line works in every version. */
function excuse(path: string, diagnostics: readonly Diagnostic[]): void {
  const lines = readFileSync(path, 'utf8').split(/^/m);
  const excused = lines.map((text, index) => {
    const rules = new Set(diagnostics.filter(({ line }) => line === index + 1).map(({ rule }) => rule));
    const [indent, newline] = [/^[ \t]*/.exec(text)![0], text.endsWith('\r\n') ? '\r\n' : '\n'];
    return [...rules].map((rule) => `${indent}// biome-ignore lint/${rule}: generated${newline}`).join('') + text;
  });
  writeFileSync(path, excused.join(''));
}

/** Edits the new copies. Returns an error that is left in each, where its old copy kept to that rule. */
export function satisfyLinter(files: readonly Copies[], run: RunOn, home: string): Map<string, string> {
  const all = diagnosticsOf(
    files.flatMap(({ fresh, old }) => (old ? [fresh, old] : fresh)),
    run,
    home,
  );
  const problems = new Map<string, string>();
  const withFunctions: string[] = [];
  for (const { fresh, old } of files) {
    const oldRules = all.filter(({ path }) => path === old).map(({ rule }) => rule);
    const added = all.filter(({ path, rule }) => path === fresh && !oldRules.includes(rule));
    if (!old) {
      excuse(fresh, added);
      continue;
    }
    if (added.some(({ rule }) => rule === USE_ARROW)) withFunctions.push(fresh);
    const left = added.find(({ rule, error }) => error && rule !== USE_ARROW);
    if (left) problems.set(fresh, `${left.error} (${left.rule}, at line ${left.line} of the new text)`);
  }
  if (withFunctions.length > 0) run(['lint', '--write', `--only=${USE_ARROW}`], withFunctions);
  return problems;
}
