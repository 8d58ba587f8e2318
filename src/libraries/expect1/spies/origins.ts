import { callOf, isFunction, isMember, memberName, stringValue, type Call, type Node } from '../../../syntax/ast';
import { Flow, type ValueSources } from '../../../syntax/analysis/data-flow';
import { append } from '../../../syntax/lists';
import { moduleBehind } from '../../../syntax/analysis/modules';
import type { SourceFile } from '../../../syntax/source-file';
import { rootBinding, type Use } from '../../../model/library-bindings';
import type { Context } from '../../../model/site';
import { sharedModule } from '../../../model/package-info';

/** A call of `createSpy` or `spyOn`. */
export interface Spy {
  call: Call;
  use: Use;
  replacesMethod: boolean;
  /** The function that it was given for `restore`, if that only forgets the calls. */
  clearer: Node | undefined;
  /** Everything that ties its uses to it. */
  ties: object[];
}

/** What an expression may be. It is itself the tie between a use and these spies. */
export interface Origins {
  spies: readonly Spy[];
  /** It may also be something that cannot be followed. */
  isOpen: boolean;
  /** It may be made by another library, or by a local module. */
  isForeign: boolean;
}

export const BEHAVIOURS = /^and(Call|CallThrough|Return|Throw)$/;

const HOLDS_NO_SPY = /Literal$|^(Unary|Binary|Array|Object)Expression$/;

function clearerOf({ arguments: [, restore] }: Call, file: SourceFile): Node | undefined {
  const [only, other] = restore?.type === 'FunctionExpression' ? restore.body.body : [];
  return only && !other && /^this\.(calls\s*=\s*\[\]|reset\(\));?$/.test(file.textOf(only)) ? restore : undefined;
}

/** The spies of a file, and which of them an expression may be. */
export class Spies {
  readonly all: readonly Spy[];
  readonly flow: Flow;
  /** For a value that may be any of them. */
  readonly any: Origins;
  private readonly byCall: ReadonlyMap<Node, Spy>;
  private readonly origins = new Map<ValueSources, Origins>();
  private readonly tied = new Set<Origins>();

  constructor(
    uses: readonly Use[],
    readonly context: Context,
  ) {
    this.all = uses.flatMap((use) => {
      const call = /\.(createSpy|spyOn)$/.test(use.origin) ? callOf(use.node) : undefined;
      return call
        ? [
            {
              call,
              use,
              replacesMethod: use.origin.endsWith('spyOn'),
              clearer: clearerOf(call, context.file),
              ties: [],
            },
          ]
        : [];
    });
    this.byCall = new Map(this.all.map((spy) => [spy.call, spy]));
    this.any = { spies: this.all, isOpen: true, isForeign: false };
    const byMethod = new Map<string | undefined, Node[]>();
    for (const { call } of this.all.filter((spy) => spy.replacesMethod))
      append(byMethod, stringValue(call.arguments[1]), call);
    this.flow = new Flow(context.file, {
      storedAs: (name) => byMethod.get(name) ?? [],
      passesOn: (call) => {
        if (this.byCall.has(call)) return call;
        return isMember(call.callee) && BEHAVIOURS.test(memberName(call.callee) ?? '') ? call.callee.object : undefined;
      },
    });
  }

  originsIn(sources: ValueSources): Origins {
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
        !HOLDS_NO_SPY.test(source.type) &&
        !file.scopes.isGlobal(source, 'undefined'),
    );
    const isForeign = open.some((source) => {
      const specifier = moduleBehind(source, file)?.specifier;
      if (/^(jest|sinon|jasmine|vi)\./.test(file.text.slice(source.start!, source.start! + 8))) return true;
      return (
        specifier !== undefined && (/sinon|jest/.test(specifier) || !!sharedModule(specifier, file.path, packageInfo))
      );
    });
    return { spies, isOpen: open.length > 0, isForeign };
  }

  originsOf(node: Node): Origins {
    return this.originsIn(this.flow.sourcesOf(node));
  }

  /** The ties of a site that uses one of these spies. */
  tie(origins: Origins): object[] {
    if (!this.tied.has(origins)) for (const spy of origins.spies) spy.ties.push(origins);
    this.tied.add(origins);
    return [origins];
  }
}

export const doubtOf = (use: Use): string | undefined => rootBinding(use.via).uncertainOrigin;
