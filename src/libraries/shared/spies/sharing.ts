// Spies that are made in one file and read or restored in another.
import { callOf, memberOn, type Node } from '../../../syntax/ast';
import { loadsOf, moduleBehind } from '../../../syntax/analysis/modules';
import { perObject } from '../../../syntax/per-object';
import { holdsTests } from '../../../model/holds-tests';
import { sharedModule, type PackageInfo, type SharedFile } from '../../../model/package-info';
import type { Use } from '../../../model/library/bindings';
import { sharedTie, type Context } from '../../../model/site';
import { Spies, type MadeSpy, type Origins } from './origins';
import type { SpyVocabulary } from './vocabulary';

export const HOOK = /\b(before|after)(Each|All)?\b|\b(setup|teardown)\s*\(/;

/** Finds the shared files without tests that pass a test, once for each library and package. */
export const helpersIn = (
  test: (text: string, vocabulary: SpyVocabulary) => boolean,
): ((vocabulary: SpyVocabulary) => (packageInfo: PackageInfo) => SharedFile[]) =>
  perObject((vocabulary: SpyVocabulary) =>
    perObject(({ shared }: PackageInfo) => shared.filter(({ text }) => test(text, vocabulary) && !holdsTests(text))),
  );

/** A file that spies and restores, and has no hook, looks after its own spies. */
const restorersIn = helpersIn(
  (text, { exports }) =>
    text.includes(exports.restoreAll) && (HOOK.test(text) || !text.includes(exports.replaceMethod)),
);

/** A spy of a helper stays on the library, or the helper is not part of the run. */
export const keptInHelper = (library: string): string => sharedTie(`${library}:keptInHelper`);

/** Spies that cross from one file to another. Those that a test only reads move with it, and the others stay at both ends. */
export class Sharing {
  /** A spy of unknown origin may well be another file's. */
  readonly takesSpies: boolean;
  /** For a spy that a helper of this file makes, if the two can move together. */
  readonly borrowed: Origins | undefined;
  readonly hasTests: boolean;
  private readonly handedOver = new Map<MadeSpy, string>();

  constructor(private readonly spies: Spies) {
    const { file, packageInfo } = spies.context;
    const { signs } = spies.vocabulary;
    this.hasTests = holdsTests(file.text);
    const helpers = loadsOf(file).flatMap((load) => {
      const shared = sharedModule(load.specifier, file.path, packageInfo);
      return shared && !holdsTests(shared.text) ? [{ load, shared }] : [];
    });
    this.takesSpies =
      spies.all.length === 0 || !this.hasTests || helpers.some(({ shared }) => signs.makes.test(shared.text));
    const makers = helpers.filter(({ shared }) => signs.makes.test(shared.text));
    // A restore in the helper would erase the calls that this file reads.
    const canMove =
      this.hasTests && makers.length > 0 && !makers.some(({ shared }) => signs.restores.test(shared.text));
    const { name: library } = spies.vocabulary;
    this.borrowed = canMove ? { ...spies.any, sharedTies: [`${library}:sharedSpy`, keptInHelper(library)] } : undefined;
    for (const { load, shared } of helpers.filter(({ shared }) => signs.reads.test(shared.text))) {
      for (const [name, ids] of file.index.identifiers) {
        if (!file.scopes.visibleAt(name, file.program) || moduleBehind(ids[0]!, file) !== load) continue;
        for (const argument of ids.flatMap(argumentsAt)) {
          const values =
            argument.type === 'ObjectExpression'
              ? argument.properties.flatMap((each) => ('value' in each ? [each.value] : []))
              : [argument];
          for (const spy of values.flatMap((value) => spies.originsOf(value).spies))
            this.handedOver.set(spy, shared.path);
        }
      }
    }
  }

  /** Says that this file reads a spy that another one makes. */
  borrow(): string {
    if (this.hasTests) this.spies.context.need(`${this.spies.vocabulary.name}:sharedSpy`);
    return 'The spy may be made in another file. Make it in this one, or migrate the two by hand, together.';
  }

  /** Why a spy of this file must stay on the old library for the sake of another file. */
  refusal(spy: MadeSpy): string | undefined {
    const { context, vocabulary } = this.spies;
    const { name, title, exports } = vocabulary;
    const reader = this.handedOver.get(spy);
    if (reader)
      return `It is passed to ${reader}, which reads it as a spy of ${title}. Migrate the two by hand, together.`;
    if (!this.hasTests && context.isNeeded(`${name}:sharedSpy`))
      return `Other files may read it as a spy of ${title}. Migrate them by hand, together.`;
    const restorer = spy.replacesMethod
      ? restorersIn(vocabulary)(context.packageInfo).find(({ path }) => path !== context.file.path)
      : undefined;
    if (!restorer || context.file.text.includes(exports.restoreAll)) return undefined;
    context.need(`${name}:${exports.replaceMethod}`);
    return `${restorer.path} restores it with ${exports.restoreAll}. Call ${exports.restoreAll} in this file too.`;
  }
}

const argumentsAt = (id: Node): readonly Node[] => callOf(memberOn(id) ?? id)?.arguments ?? [];

/** A helper's spy stays if it may be reset, restored or told what to do here. No use of the library need show that. */
export function guardChangedSpies(vocabulary: SpyVocabulary, uses: readonly Use[], context: Context): void {
  const { file, packageInfo } = context;
  const changes = [vocabulary.clear, ...vocabulary.restore, ...vocabulary.behaviours.keys()]
    .flatMap((name) => file.members(name))
    .filter(callOf);
  const makesSpies = ({ specifier }: { specifier: string }): boolean =>
    vocabulary.signs.makes.test(sharedModule(specifier, file.path, packageInfo)?.text ?? '');
  if (changes.length === 0 || !loadsOf(file).some(makesSpies)) return;
  const spies = new Spies(uses, vocabulary, context);
  const isUnknown = ({ spies: made, isOpen }: Origins): boolean => made.length === 0 && isOpen;
  if (changes.some(({ object }) => isUnknown(spies.originsOf(object)))) new Sharing(spies).borrow();
}
