// Registers a plugin on the target's own chai, for the chains that move there in chai's words.
import type { Writer } from '../../../code/writer';
import { rootBinding, type Trace, type Use } from '../../../model/library/bindings';
import type { Context } from '../../../model/site';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { isCall, isMember, parentOf, type Call } from '../../../syntax/ast';
import { onlyAddsWords } from './adding-plugins';
import { isGlobalTaken } from './globals';

/** The plugins that leave the target's matchers as they are. chai-as-promised breaks `resolves` and `rejects`. */
const isMovable = (plugin: string): boolean => plugin === 'sinon-chai' || onlyAddsWords(plugin);

/** The project's own chai still needs the plugin. Of one without rules, any chain that stays there may. */
const stayingToken = (plugin: string): string => (onlyAddsWords(plugin) ? 'chai:any' : `chai:${plugin}`);

/** Some chain needs the plugin on the target's chai. */
const movedToken = (plugin: string): string => `chai:moved:${plugin}`;

interface Installation {
  use: Use;
  call: Call;
  plugin: string;
}

/** Each plugin moves for all files or for none, by the token that says that the project's own chai still needs it. */
export class PluginTransfer {
  /** The installations that are on the target's chai already. */
  readonly done: Use[];
  private readonly installations: Installation[];
  private readonly isGlobalTaken: boolean;
  private moving: Installation[] = [];
  private staying: readonly Use[] = [];

  constructor(
    private readonly trace: Trace,
    private readonly context: Context,
  ) {
    const { file } = context;
    this.isGlobalTaken = isGlobalTaken('chai', context);
    const uses = trace.uses.filter(({ origin, isSetup }) => isSetup && origin === 'chai.use');
    const all = uses.flatMap((use): Installation[] => {
      const call = use.node;
      const plugin = isCall(call) && call.arguments[0] && moduleBehind(call.arguments[0], file)?.specifier;
      return plugin && isMovable(plugin) ? [{ use, call, plugin }] : [];
    });
    const isDone = ({ use }: Installation): boolean => !this.isGlobalTaken && !!rootBinding(use.via).global;
    this.done = all.filter(isDone).map(({ use }) => use);
    this.installations = all.filter(({ plugin }) => !all.some((each) => each.plugin === plugin && isDone(each)));
  }

  canMove(plugin: string): boolean {
    if (!isMovable(plugin) || this.isGlobalTaken || this.context.isNeeded(stayingToken(plugin))) return false;
    return this.installations.every((each) => each.plugin !== plugin || this.isPlain(each));
  }

  /** `wanted`: the plugins that this file's moved chains need. `spare`: the set-up that the project's chai can do without. */
  settle(wanted: ReadonlySet<string>, spare: readonly Use[]): void {
    const { context, installations } = this;
    for (const plugin of wanted) context.need(movedToken(plugin));
    // A chain that moved in an earlier round has moved back if the plugin must stay.
    const isWantedElsewhere = (plugin: string): boolean =>
      context.isNeeded(movedToken(plugin)) && !context.isNeeded(stayingToken(plugin));
    const needed = installations.filter(({ plugin }) => wanted.has(plugin) || isWantedElsewhere(plugin));
    for (const each of needed) if (!this.isPlain(each)) context.need(stayingToken(each.plugin));
    this.moving = needed.filter((each) => this.isPlain(each));
    this.staying = this.moving.map(({ use }) => use).filter((use) => !spare.includes(use));
    // The statement is the target's now, and so does not go with chai.
    for (const { use } of this.moving) if (spare.includes(use)) use.via.removable.length = 0;
  }

  /** `isReleased`: whether a mention of chai is gone from the file. */
  write(writer: Writer, isReleased: (use: Use) => boolean): void {
    const { file, edits, semicolon } = writer;
    const { uses, bindings } = this.trace;
    const mayBeHidden = !uses.every(isReleased) || bindings.some(({ provides }) => provides);
    for (const { use, call } of this.moving) {
      const chai = mayBeHidden && file.scopes.visibleAt('chai', call) ? 'globalThis.chai' : writer.api('chai', call);
      const statement = parentOf(call)!;
      if (!this.staying.includes(use)) edits.replace(call.callee, `${chai}.use`);
      else {
        const line = `${chai}.use(${file.textOf(call.arguments[0]!)})${semicolon}`;
        edits.insert(statement.end!, file.lines.breakAt(statement.start!) + line);
      }
    }
  }

  /** It is a statement of its own, at the top of the file. */
  private isPlain({ call }: Installation): boolean {
    const statement = parentOf(call)!;
    const isChained = isMember(call.callee) && isCall(call.callee.object);
    return !isChained && statement.type === 'ExpressionStatement' && parentOf(statement) === this.context.file.program;
  }
}
