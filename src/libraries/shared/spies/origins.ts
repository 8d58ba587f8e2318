// Where each spy is made, and which spies an expression may be.
import {
  callOf,
  isFunction,
  isLiteral,
  isMember,
  isOneOf,
  memberName,
  stringValue,
  type Call,
  type Member,
  type Node,
} from '../../../syntax/ast';
import { Flow, type ValueSources } from '../../../syntax/analysis/data-flow';
import { append } from '../../../syntax/lists';
import { moduleBehind } from '../../../syntax/analysis/modules';
import type { SourceFile } from '../../../syntax/source-file';
import { rootBinding, type Use } from '../../../model/library/bindings';
import type { Context, Tie } from '../../../model/site';
import { sharedModule } from '../../../model/package-info';
import { linksAfter } from '../../../syntax/analysis/chains';
import { LOOKALIKES } from '../lookalikes';
import type { BehaviourWord, SpyVocabulary } from './vocabulary';

/** A call that tells a spy what to do. */
export interface Behaviour extends BehaviourWord {
  name: string;
  member: Member;
  call: Call;
}

/** A call that makes a spy. */
export interface MadeSpy {
  call: Call;
  use: Use;
  replacesMethod: boolean;
  /** The behaviours that are chained to the call. */
  chain: readonly Behaviour[];
  /** The function that it was given for `restore`, if that only forgets the calls. */
  clearer: Node | undefined;
  /** Everything that ties its uses to it. */
  ties: object[];
}

/** What an expression may be. It is itself the tie between a use and these spies. */
export interface Origins {
  spies: readonly MadeSpy[];
  /** It may also be something that cannot be followed. */
  isOpen: boolean;
  /** It may be made by another library, or by a local module. */
  isForeign: boolean;
  /** It may be made by another library. */
  isOthers?: boolean;
  /** What ties it to the spies of other files. */
  sharedTies?: readonly string[];
}

const holdsNoSpy = (node: Node): boolean =>
  isLiteral(node) || isOneOf(node, 'UnaryExpression', 'BinaryExpression', 'ArrayExpression', 'ObjectExpression');

const OTHER_SPIES = LOOKALIKES.flatMap(({ spies }) => spies ?? []);

/** Whether a use is of that export of the library. */
export const isUseOf = ({ origin }: Use, name: string): boolean => origin.endsWith(`.${name}`);

function behavioursAfter(maker: Call, { behaviours }: SpyVocabulary): Behaviour[] {
  const chain: Behaviour[] = [];
  for (const { name, member, call } of linksAfter(maker)) {
    const word = behaviours.get(name);
    if (!call || !word) break;
    chain.push({ ...word, name, member, call });
  }
  return chain;
}

function spyMadeBy(use: Use, vocabulary: SpyVocabulary, file: SourceFile): MadeSpy | undefined {
  const replacesMethod = isUseOf(use, vocabulary.exports.replaceMethod);
  const call = replacesMethod || isUseOf(use, vocabulary.exports.create) ? callOf(use.node) : undefined;
  if (!call) return undefined;
  const chain = behavioursAfter(call, vocabulary);
  return { call, use, replacesMethod, chain, clearer: vocabulary.clearerOf?.(call, file), ties: [] };
}

/** The spies of a file, and which of them an expression may be. */
export class Spies {
  readonly all: readonly MadeSpy[];
  private readonly flow: Flow;
  /** For a value that may be any of them. */
  readonly any: Origins;
  private readonly byCall: ReadonlyMap<Node, MadeSpy>;
  private readonly origins = new Map<ValueSources, Origins>();
  private readonly tied = new Set<Origins>();

  constructor(
    uses: readonly Use[],
    readonly vocabulary: SpyVocabulary,
    readonly context: Context,
  ) {
    this.all = uses.flatMap((use) => spyMadeBy(use, vocabulary, context.file) ?? []);
    this.byCall = new Map(this.all.map((spy) => [spy.call, spy]));
    this.any = { spies: this.all, isOpen: true, isForeign: false };
    const byMethod = new Map<string | undefined, Node[]>();
    for (const { call } of this.all.filter((spy) => spy.replacesMethod))
      append(byMethod, stringValue(call.arguments[1]), call);
    this.flow = new Flow(context.file, {
      storedAs: (name) => byMethod.get(name) ?? [],
      passesOn: (call) => {
        if (this.byCall.has(call)) return call;
        return isMember(call.callee) && vocabulary.behaviours.has(memberName(call.callee) ?? '')
          ? call.callee.object
          : undefined;
      },
    });
  }

  private originsIn(sources: ValueSources): Origins {
    if (!this.origins.has(sources)) this.origins.set(sources, this.describe(sources));
    return this.origins.get(sources)!;
  }

  private describe(sources: ValueSources): Origins {
    const { file, packageInfo } = this.context;
    const spies = sources.flatMap((source) => this.byCall.get(source) ?? []);
    const open = sources.filter(
      (source) =>
        !this.byCall.has(source) &&
        !isFunction(source) &&
        !holdsNoSpy(source) &&
        !file.scopes.isGlobal(source, 'undefined'),
    );
    const specifiers = open.flatMap((source) => moduleBehind(source, file)?.specifier ?? []);
    const isOthers = OTHER_SPIES.some(
      ({ object, modules }) =>
        open.some((source) => file.text.startsWith(`${object}.`, source.start!)) ||
        specifiers.some((specifier) => modules?.test(specifier)),
    );
    const isForeign = isOthers || specifiers.some((specifier) => sharedModule(specifier, file.path, packageInfo));
    return { spies, isOpen: open.length > 0, isForeign, isOthers };
  }

  originsOf(node: Node): Origins {
    return this.originsIn(this.flow.sourcesOf(node));
  }

  /** What the object that a pattern takes apart may be. */
  originsOfPattern(pattern: Node): Origins {
    return this.originsIn(this.flow.storedIn(pattern));
  }

  /** The id of one of the library's rules. */
  rule(name: string): string {
    return `${this.vocabulary.name}/${name}`;
  }

  /** The ties of a site that uses one of these spies. */
  tie(origins: Origins): Tie[] {
    if (!this.tied.has(origins)) for (const spy of origins.spies) spy.ties.push(origins);
    this.tied.add(origins);
    return [origins, ...(origins.sharedTies ?? [])];
  }
}

export const uncertainOriginOf = (use: Use): string | undefined => rootBinding(use.via).uncertainOrigin;
