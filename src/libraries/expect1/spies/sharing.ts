import { callOf, memberOn, type Node } from '../../../syntax/ast';
import { loadsOf, moduleBehind } from '../../../syntax/analysis/modules';
import type { Context } from '../../../model/site';
import { perObject } from '../../../syntax/per-object';
import { holdsTests } from '../../../model/holds-tests';
import { sharedModule, type PackageInfo } from '../../../model/package-info';
import type { Spies, Spy } from './origins';

const READS_SPIES = /\.calls\b|\.and(Call|Return|Throw)|HaveBeenCalled|getLastCall/;
const MAKES_SPIES = /\b(createSpy|spyOn)\b/;

export const HOOK = /\b(before|after)(Each|All)?\b|\b(setup|teardown)\s*\(/;

/** A file that spies and restores, and has no hook, looks after its own spies. */
const restorersIn = perObject(({ shared }: PackageInfo) =>
  shared.filter(
    ({ text }) => text.includes('restoreSpies') && !holdsTests(text) && (HOOK.test(text) || !text.includes('spyOn')),
  ),
);

/** Spies that cross from one file to another. Files are migrated one by one, so both ends stay on expect@1. */
export class Sharing {
  /** A spy of unknown origin may well be another file's. */
  readonly takesSpies: boolean;
  private readonly hasTests: boolean;
  private readonly handedOver = new Map<Spy, string>();

  constructor(
    spies: Spies,
    private readonly context: Context,
  ) {
    const { file, packageInfo } = context;
    this.hasTests = holdsTests(file.text);
    const helpers = loadsOf(file).flatMap((load) => {
      const shared = sharedModule(load.specifier, file.path, packageInfo);
      return shared && !holdsTests(shared.text) ? [{ load, shared }] : [];
    });
    this.takesSpies =
      spies.all.length === 0 || !this.hasTests || helpers.some(({ shared }) => MAKES_SPIES.test(shared.text));
    for (const { load, shared } of helpers.filter(({ shared }) => READS_SPIES.test(shared.text))) {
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
    if (this.hasTests) this.context.need('expect1:sharedSpy');
    return 'The spy may be made in another file. Make it in this one, or migrate the two by hand, together.';
  }

  /** Why a spy of this file must stay on expect@1 for the sake of another file. */
  refusal(spy: Spy): string | undefined {
    const { context } = this;
    const reader = this.handedOver.get(spy);
    if (reader)
      return `It is passed to ${reader}, which reads it as a spy of expect@1. Migrate the two by hand, together.`;
    if (!this.hasTests && context.isNeeded('expect1:sharedSpy'))
      return 'Other files may read it as a spy of expect@1. Migrate them by hand, together.';
    const restorer = spy.replacesMethod
      ? restorersIn(context.packageInfo).find(({ path }) => path !== context.file.path)
      : undefined;
    if (!restorer || context.file.text.includes('restoreSpies')) return undefined;
    context.need('expect1:spyOn');
    return `${restorer.path} restores it with restoreSpies. Call restoreSpies in this file too.`;
  }
}

const argumentsAt = (id: Node): readonly Node[] => callOf(memberOn(id) ?? id)?.arguments ?? [];
