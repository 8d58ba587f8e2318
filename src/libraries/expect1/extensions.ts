// The custom matchers that a project adds, in this file or in its set-up.
import { TARGET } from '../../code/target-api';
import { callOf, type Call, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { traceShared } from '../shared/trace';
import type { Context } from '../../model/site';
import { linkAfter, words } from '../../syntax/analysis/chains';
import { perObject } from '../../syntax/per-object';
import { parseShared, type PackageInfo } from '../../model/package-info';
import { namesAddedBy } from './added-matchers';
import { libraryExports } from './bindings';
import { MATCHERS } from './rules';

const PACKAGES: Record<string, Set<string>> = {
  'expect-jsx': words('toEqualJSX toNotEqualJSX toIncludeJSX toNotIncludeJSX'),
  'expect-element': words('toHaveAttribute toNotHaveAttribute toHaveText toNotHaveText'),
  'expect-predicate': words('toPass toFail'),
  'expect-enzyme': words(
    ['Prop', 'Props', 'Class', 'State', 'Rendered', 'Style', 'Context']
      .map((name) => `toHave${name} toNotHave${name}`)
      .join(' '),
  ),
};

const REDEFINED_BY_ENZYME = words('toBeA toBeAn toNotBeA toNotBeAn toExist toNotExist toContain toNotContain');

/** The matchers that a call of `expect.extend` defines, if they are written out in that file. */
export function matchersIn(extend: Call, file: SourceFile): readonly Node[] | undefined {
  const table = extend.arguments[0] && file.valueOf(extend.arguments[0]);
  return table?.type === 'ObjectExpression' ? table.properties : undefined;
}

/** The path of the file that defines each matcher for the whole package. */
const definedAround = perObject((packageInfo: PackageInfo) => {
  const paths = new Map<string, string>();
  for (const shared of packageInfo.shared.filter(({ text }) => text.includes('extend'))) {
    if (/['"]expect-enzyme['"]/.test(shared.text))
      for (const name of REDEFINED_BY_ENZYME) paths.set(name, 'expect-enzyme');
    const file = parseShared(shared);
    const isGlobal = (file?.scopes.free('expect') ?? []).flatMap((id) =>
      linkAfter(id)?.name === 'extend' ? [linkAfter(id)!.member] : [],
    );
    const imported =
      traceShared(shared, libraryExports, packageInfo)?.uses.filter(({ origin }) => origin === 'expect.extend') ?? [];
    for (const node of [...isGlobal, ...imported.map((use) => use.node)]) {
      const call = callOf(node);
      for (const name of call ? namesAddedBy(call, file!, packageInfo) : []) paths.set(name, shared.path);
    }
  }
  return paths;
});

/** The matchers that were added to expect@1, or put in the place of its own. */
export class CustomMatchers {
  /** Those that this file defines, each with the tie of its definition. */
  private readonly local = new Map<string, object>();
  private readonly usesEnzyme: boolean;

  constructor(private readonly context: Context) {
    this.usesEnzyme = /['"]expect-enzyme['"]/.test(context.file.text);
  }

  define(name: string, tie: object): void {
    this.local.set(name, tie);
  }

  /** The tie of a matcher that this file defines, or why one from elsewhere is kept. Undefined if none is known. */
  find(name: string): object | string | undefined {
    const source =
      this.usesEnzyme && REDEFINED_BY_ENZYME.has(name)
        ? 'expect-enzyme'
        : definedAround(this.context.packageInfo).get(name);
    const own = this.local.get(name);
    if (own || !source) return own;
    this.context.need(`expect1:matcher:${name}`);
    const verb = MATCHERS.has(name) ? 'is redefined' : 'is added';
    return `\`${name}\` ${verb} by ${source}. Rewrite it as a ${TARGET} matcher, or use --keep-with compat.`;
  }

  unknown(name: string): string {
    this.context.need(`expect1:matcher:${name}`);
    const source = Object.keys(PACKAGES).find((each) => PACKAGES[each]!.has(name));
    if (source)
      return `\`${name}\` comes from ${source}, which extends expect@1 only. Find a ${TARGET} matcher for it, or use --keep-with compat.`;
    return name
      ? `\`${name}\` is no matcher of expect@1, so an extension must add it. Rewrite that as a ${TARGET} matcher.`
      : 'Its matcher is computed. Write its name out.';
  }
}
