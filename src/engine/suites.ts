// Hands what the old runner reads from a file's suites to the target, which rewrites them.
import type { Dialect } from '../model/dialect';
import type { DialectDocs } from '../model/docs';
import type { Runner } from '../model/runner';
import type { Context, LibraryResult } from '../model/site';
import type { Target } from '../model/target';
import { LIBRARIES } from '../registry';
import { selfContainedNamed } from './file-runner';

/** The libraries that are also a global of their own name. */
const LIBRARY_OBJECTS = LIBRARIES.flatMap(({ name, globals }) => (globals.includes(name) ? name : []));

export function readSuites(runner: Runner, context: Context, target: Target): LibraryResult {
  const suites = runner.suiteReader().read(context, [...LIBRARY_OBJECTS, target.mockObject]);
  if (!suites || !target.runner) return { sites: [], findings: [] };
  const { sites, findings, imports } = target.runner.suiteWriter().write(suites, context);
  for (const site of sites) site.rule = `${runner.name}/${site.rule}`;
  for (const finding of findings) finding.code = `${runner.name}-${finding.code}`;
  const { trace } = suites;
  return { sites, findings, trace, repairKept: imports, unusedSetup: () => trace.uses.filter((use) => use.isSetup) };
}

/** A runner's docs describe its move to one target, and so that target has a say in them. */
export function docsFor(dialect: Dialect, target: Target): DialectDocs {
  const writer = 'suiteReader' in dialect ? target.runner?.suiteWriter() : undefined;
  const docs = writer?.docs(dialect) ?? dialect.docs();
  const runner = 'suiteReader' in dialect ? undefined : selfContainedNamed(dialect.name);
  if (!runner) return docs;
  const { rules, findings } = docsFor(runner, target);
  return { ...docs, rules: [...docs.rules, ...rules], findings: [...docs.findings, ...findings] };
}
