// Turns a mocker's operations in one file into sites, which are all rewritten or all kept.
import { posix } from 'node:path';
import { usesImports } from '../../../code/imports';
import { supportToken, TYPES_PART, type ModuleOperation } from '../../../code/module-mocks';
import { TARGET, TARGET_MOCKS } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { holdsTests } from '../../../model/holds-tests';
import type { Use } from '../../../model/library/bindings';
import { kept, type Context, type Site } from '../../../model/site';
import { isTestPath } from '../../../packages/test-names';
import type { Node } from '../../../syntax/ast';
import { MOCKER_HINTS } from './mocker';
import { specifierHere } from './project-modules';

/** One use of a mocker: what it does, or why that cannot be said. */
export interface Reading {
  node: Node;
  /** Without the dialect. */
  rule: string;
  result: ModuleOperation | string;
  use?: Use;
}

export interface Readings {
  dialect: string;
  readings: readonly Reading[];
  /** Another way to read the file, which is taken if the target can write it inline. */
  shorter?: { readings: readonly Reading[]; finish(writer: Writer): void } | undefined;
  /** Further edits that go with `readings`. */
  finish?(writer: Writer): void;
}

const BY_HAND = `Use ${TARGET_MOCKS}.doMock and ${TARGET_MOCKS}.resetModules.`;

/** Mockers work as they are where Node's own `require` loads the file: under the old runner, or in a script. */
export const losesNodeRequire = ({ file, target }: Context): boolean =>
  !!target.moduleMocks && target.hasGlobals && (holdsTests(file.text) || isTestPath(file.path));

/** Inline calls reset modules that a helper or another mocker may count on. */
function worksAlone(dialect: string, { file, packageInfo }: Context): boolean {
  const hints = [...MOCKER_HINTS];
  const isHelper = (text: string): boolean => !holdsTests(text) && hints.some(([, hint]) => hint.test(text));
  return (
    holdsTests(file.text) &&
    !hints.some(([name, hint]) => name !== dialect && hint.test(file.text)) &&
    !packageInfo.shared.some(({ path, text }) => isTestPath(path) && isHelper(text))
  );
}

const operationsOf = (readings: readonly Reading[]): ModuleOperation[] =>
  readings.flatMap(({ result }) => (typeof result === 'string' ? [] : result));

function keptSites({ dialect, readings }: Readings, reasonForOthers: string): Site[] {
  return readings.map(({ node, rule, result }) => ({
    ...kept(node, `${dialect}/${rule}`, typeof result === 'string' ? result : reasonForOthers),
    category: 'mock',
    failsWhenReached: true,
  }));
}

function editSites(dialect: string, readings: readonly Reading[], write: (writer: Writer) => void): Site[] {
  const ties = [{}];
  return readings.map(({ node, rule, use }, i) => ({
    kind: 'edit',
    category: 'mock',
    node,
    rule: `${dialect}/${rule}`,
    uses: use ? [use] : [],
    ties,
    // One call makes all the edits, as statements that go side by side must be removed together.
    apply: (writer) => (i === 0 ? write(writer) : undefined),
  }));
}

export function sitesFor(all: Readings, context: Context): Site[] {
  const { dialect, readings } = all;
  const { file, packageInfo } = context;
  const mocks = context.target.moduleMocks!();
  const unclear = readings.find(({ result }) => typeof result === 'string');
  if (unclear) {
    const line = file.lines.lineOf(unclear.node.start!);
    return keptSites(all, `It has no effect under ${TARGET}, and moves together with the kept site on line ${line}.`);
  }
  if (/\.m[jt]s$/.test(file.path) || (packageInfo.isModule && usesImports(file) && !file.isTypeScript)) {
    return keptSites(all, `It has no effect under ${TARGET}, and the file is an ES module. ${BY_HAND}`);
  }
  const short = all.shorter ?? all;
  if (worksAlone(dialect, context) && mocks.canInline(operationsOf(short.readings), file)) {
    return editSites(dialect, short.readings, (writer) => {
      mocks.write(operationsOf(short.readings), writer);
      short.finish?.(writer);
    });
  }
  const { folder, mayAddFiles } = packageInfo;
  if (folder === undefined || !mayAddFiles) {
    const advice = 'Run the command `migrate-expect` on it, within its package.';
    return keptSites(all, `It has no effect under ${TARGET}, and its rewrite needs ${mocks.supportName}. ${advice}`);
  }
  const operations = operationsOf(readings);
  const support = specifierHere(`./${mocks.supportName}`, posix.join(folder, 'package.json'), context);
  return editSites(dialect, readings, (writer) => {
    const parts = [...mocks.partsFor(operations), ...(file.isTypeScript ? [TYPES_PART] : [])];
    for (const part of parts) context.need(supportToken(folder, part));
    mocks.write(operations, writer, support);
    all.finish?.(writer);
  });
}
