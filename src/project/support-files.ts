// Adds to a plan the support files that its rewritten module mocks and suites load.
import { posix, resolve } from 'node:path';
import { supportNeededBy } from '../code/module-mocks';
import { bareReport, type FileReport, type RepairReport } from '../engine/result';
import { suiteSupportNeededBy, type SuiteSupport } from '../model/suites';
import { targetNamed } from '../registry';
import { append } from '../syntax/lists';
import { textIfReadable } from './files/read';
import { diffOfTexts } from './files/text-diff';
import type { FileChange } from './files/write';
import type { Migrated } from './migrator';
import type { ProjectOptions } from './options';

interface Plan {
  root: string;
  changes: FileChange[];
  reports: FileReport[];
  repairs?: RepairReport[];
}

/** One kind of support file: the tokens that ask for it, and what writes it. */
interface Kind {
  neededBy: typeof supportNeededBy;
  load(): SuiteSupport;
}

function withKind<P extends Plan>(plan: P, tokens: readonly string[], kind: Kind, options: ProjectOptions): P {
  const partsByFolder = new Map<string, string[]>();
  for (const { folder, part } of tokens.flatMap((token) => kind.neededBy(token) ?? []))
    append(partsByFolder, folder, part);
  if (partsByFolder.size === 0) return plan;
  const support = kind.load();
  const changes: FileChange[] = [];
  const reports: FileReport[] = [];
  for (const [folder, parts] of partsByFolder) {
    const read = (name: string): string | undefined => textIfReadable(resolve(plan.root, folder, name));
    for (const [name, after] of support.supportFiles(new Set(parts), read)) {
      const [path, before] = [posix.join(folder, name), read(name)];
      if (before === after) continue;
      const bytes = before === undefined ? undefined : Buffer.from(before);
      changes.push({ path, before: bytes, after: Buffer.from(after), isSetup: false });
      reports.push(bareReport(path, 'changed', options.diff ? { diff: diffOfTexts(path, before, after) } : {}));
    }
  }
  // They are written first, so that a run that is cut short leaves no test without them.
  return {
    ...plan,
    changes: [...changes, ...plan.changes],
    reports: [...plan.reports, ...reports],
    repairs: [...(plan.repairs ?? []), support.repair],
  };
}

/** They are no part of the set-up, as a run over some paths needs them too. */
export function withSupportFiles<P extends Plan>(plan: P, outcomes: Iterable<Migrated>, options: ProjectOptions): P {
  const target = targetNamed(options.runner);
  const tokens = [...outcomes].flatMap(({ needs }) => needs);
  const kinds: Kind[] = [
    { neededBy: supportNeededBy, load: () => target.moduleMocks!() },
    { neededBy: suiteSupportNeededBy, load: () => target.runner!.suiteWriter().support! },
  ];
  return kinds.reduce((soFar, kind) => withKind(soFar, tokens, kind, options), plan);
}
