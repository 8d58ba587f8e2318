// For a mocker whose uses are calls: how its values are traced, and how each call is read by a table.
import type { ModuleAction } from '../../../code/module-mocks';
import { TARGET, TARGET_MOCKS } from '../../../code/target-api';
import type { LibraryExports, Trace, Use } from '../../../model/library/bindings';
import type { Context, LibraryResult } from '../../../model/site';
import { callOf, callTaking, hasSpread, type Node } from '../../../syntax/ast';
import { reachFindings } from './findings';
import { losesNodeRequire, sitesFor, type Reading, type Readings } from './sites';

/** An origin is a package's name, or that and a method: `name.method`. */
export function exportsOf(packages: readonly string[]): LibraryExports {
  return {
    mention: new RegExp(packages.join('|')),
    moduleOrigin: (specifier) => (packages.includes(specifier) ? specifier : undefined),
    memberOrigin: (origin, name) => (packages.includes(origin) ? `${origin}.${name}` : undefined),
    usualNames: [],
    claim: ({ provided, references }) => (provided ? { origin: provided, references, basis: 'set-up' } : undefined),
    keptName: 'expect',
    expectModule: () => ({ specifier: packages[0]! }),
  };
}

export interface CallRule {
  rule: string;
  /** How many arguments it needs. With none, it may also be passed as a callback. */
  arity: number;
  /** The action, or why there is none. */
  read(args: readonly Node[], context: Context): ModuleAction | string;
}

/** The rule of a use that is no known call. */
export const OTHER_USE = 'other';

const UNKNOWN_USE = `It has no effect under ${TARGET}, and is no plain call. Call its methods directly and run again, or use ${TARGET_MOCKS}.doMock.`;

function readUse(use: Use, rules: ReadonlyMap<string, CallRule>, context: Context): Reading {
  const known = rules.get(use.origin);
  const call = callOf(use.node);
  const node = call ?? use.node;
  const isClear = call
    ? !hasSpread(call.arguments) && call.arguments.length >= (known?.arity ?? 0)
    : known?.arity === 0 && !!callTaking(use.node);
  if (!known || !isClear) return { node, rule: OTHER_USE, result: UNKNOWN_USE };
  const action = known.read(call?.arguments ?? [], context);
  const result = typeof action === 'string' ? action : { ...action, node, isCallback: !call };
  return { node, rule: known.rule, result, use };
}

/** `rules` is by origin. `others` are the file's uses that are not calls of a package. */
export function readCalls(
  { dialect, readings: others }: Readings,
  rules: ReadonlyMap<string, CallRule>,
  context: Context,
  trace: Trace,
): LibraryResult {
  if (!losesNodeRequire(context)) return { sites: [], findings: [] };
  const calls = trace.uses.filter(({ isSetup }) => !isSetup).map((use) => readUse(use, rules, context));
  const readings = [...calls, ...others];
  const sites = readings.length > 0 ? sitesFor({ dialect, readings }, context) : [];
  const findings = sites[0]?.kind === 'edit' ? reachFindings(readings, context) : [];
  return { sites, findings, trace, unusedSetup: () => trace.uses.filter(({ isSetup }) => isSetup) };
}
