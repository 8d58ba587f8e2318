// Hands what the old runner reads from a file's suites to the target, which rewrites them.
import type { Dialect } from '../model/dialect';
import type { DialectDocs } from '../model/docs';
import type { Trace, Use } from '../model/library/bindings';
import type { Runner } from '../model/runner';
import type { Context, LibraryResult } from '../model/site';
import type { WrittenSuites } from '../model/suites';
import type { Target } from '../model/target';
import { LIBRARIES } from '../registry';
import { selfContainedNamed } from './file-runner';

/** The libraries that are also a global of their own name. */
const LIBRARY_OBJECTS = LIBRARIES.flatMap(({ name, globals }) => (globals.includes(name) ? name : []));

/** `spareUses`: the mentions of the runner's package that no site accounts for, and that go all the same. */
function written(
  runner: Runner,
  context: Context,
  { runner: newRunner, mockObject }: Target,
): (WrittenSuites & { trace: Trace; spareUses: Use[] }) | undefined {
  const { objectTests } = context;
  if (!newRunner) return undefined;
  if (objectTests) {
    const { trace, spareUses } = objectTests;
    return { ...newRunner.objectTestWriter().write(objectTests, context), trace, spareUses };
  }
  const suites = runner.suiteReader().read?.(context, [...LIBRARY_OBJECTS, mockObject]);
  if (!suites) return undefined;
  const { trace } = suites;
  return {
    ...newRunner.suiteWriter().write(suites, context),
    trace,
    spareUses: trace.uses.filter((use) => use.isSetup),
  };
}

export function readSuites(runner: Runner, context: Context, target: Target): LibraryResult {
  const result = written(runner, context, target);
  if (!result) return { sites: [], findings: [] };
  const { sites, findings, imports, trace, spareUses } = result;
  for (const site of sites) site.rule = `${runner.name}/${site.rule}`;
  for (const finding of findings) finding.code = `${runner.name}-${finding.code}`;
  return { sites, findings, trace, repairKept: imports, unusedSetup: () => spareUses };
}

const isRunner = (dialect: Dialect): dialect is Runner => 'suiteReader' in dialect;

/** A runner's docs describe its move to one target, and so that target has a say in them. */
export function docsFor(dialect: Dialect, target: Target): DialectDocs {
  const writer = isRunner(dialect) && dialect.suiteReader().read ? target.runner?.suiteWriter() : undefined;
  const docs = writer?.docs(dialect) ?? dialect.docs();
  const runner = isRunner(dialect) ? undefined : selfContainedNamed(dialect.name);
  if (!runner) return docs;
  const { rules, findings } = docsFor(runner, target);
  return { ...docs, rules: [...docs.rules, ...rules], findings: [...docs.findings, ...findings] };
}
