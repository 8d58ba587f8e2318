// What the readers of a Jasmine file are given, and the small builders of sites and code that they share.
import { js, local, object, raw, type Code } from '../../code/code';
import type { Writer } from '../../code/writer';
import type { Use } from '../../model/library/bindings';
import { kept, type Category, type Context, type EditSite, type KeptSite, type RawFinding } from '../../model/site';
import { hasEffects } from '../../syntax/analysis/effects';
import { someBelow } from '../../syntax/analysis/walk';
import { isCall, isFunction, isOneOf, uncast, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

export interface JasmineContext extends Context {
  /** The major version. */
  major: number;
  /** The uses of one of Jasmine's values, such as `jasmine.any`. */
  usesOf(...origins: string[]): Use[];
  /** The use that a node is the call of. */
  useCalledBy(node: Node | undefined): Use | undefined;
  findings: RawFinding[];
}

export const ruleId = (name: string): string => `jasmine/${name}`;

type Extras = Partial<Pick<EditSite, 'uses' | 'edges' | 'canOnlyFail'>>;

interface SiteBuilders {
  edit(node: Node, rule: string, apply: (writer: Writer) => void, extras?: Extras): EditSite;
  keep(node: Node, rule: string, reason: string, uses?: readonly Use[]): KeptSite;
  replacement(node: Node, rule: string, code: Code, extras?: Extras): EditSite;
}

/** The builders for sites of one category. */
export function sitesOf(category: Category): SiteBuilders {
  const edit = (node: Node, rule: string, apply: (writer: Writer) => void, extras: Extras = {}): EditSite => ({
    kind: 'edit',
    category,
    node,
    rule: ruleId(rule),
    apply,
    ...extras,
  });
  const keep = (node: Node, rule: string, reason: string, uses: readonly Use[] = []): KeptSite => ({
    ...kept(node, ruleId(rule), reason),
    category,
    uses,
  });
  return {
    edit,
    keep,
    replacement: (node: Node, rule: string, code: Code, extras?: Extras): EditSite =>
      edit(node, rule, (writer) => writer.replace(node, code), extras),
  };
}

/** A function of one value. `body` is given the parameter. */
export function lambda(hint: string, body: (value: Code) => Code, file: SourceFile): Code {
  const value = local(hint);
  return file.isTypeScript ? js`(${value}: any) => ${body(value)}` : js`(${value}) => ${body(value)}`;
}

/** An asymmetric matcher of one's own, which every target takes as Jasmine did. */
export function matcherFrom(hint: string, test: (value: Code) => Code, file: SourceFile): Code {
  const matcher = object([[raw('asymmetricMatch'), lambda(hint, test, file)]]);
  return file.isTypeScript ? js`${matcher} as any` : matcher;
}

/** It may be evaluated later, and more than once: it calls nothing but Jasmine's matchers. */
export function canBeDeferred(node: Node, { file, useCalledBy }: JasmineContext): boolean {
  const acts = (part: Node): boolean =>
    isCall(part)
      ? !useCalledBy(part)
      : isOneOf(part, 'AwaitExpression', 'YieldExpression', 'AssignmentExpression', 'UpdateExpression');
  return !hasEffects(node, file) || !someBelow(uncast(node), acts, (part) => !isFunction(part));
}
