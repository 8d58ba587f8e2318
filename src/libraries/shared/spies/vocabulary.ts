// A library's words for spies. The files beside this one do the rest: they follow each spy, and rewrite it as a mock.
import type { Call, Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** What a spy can be told to do when it is called. */
export type Effect = 'call' | 'callThrough' | 'return' | 'throw';

export interface BehaviourWord {
  effect: Effect;
  /** Of two behaviours the higher rank wins, and the later one if they are level. */
  rank: number;
}

export interface SpyVocabulary {
  /** The library's name, which starts the ids of its rules and its tokens. */
  name: string;
  title: string;
  /** The library's exports. Each is also the name of its rule. */
  exports: Record<'create' | 'replaceMethod' | 'restoreAll' | 'isSpy' | 'type', string>;
  /** The members of a spy: the list of its calls, and the methods that give the last call and forget them all. */
  calls: string;
  lastCall: string;
  clear: string;
  /** The methods that put back what a spy replaced. */
  restore: readonly string[];
  /** Members that a mock has nothing for. */
  internals: readonly string[];
  /** The members of the record of one call. */
  record: Record<'arguments' | 'receiver', string>;
  /** The methods that tell a spy what to do. */
  behaviours: ReadonlyMap<string, BehaviourWord>;
  /** Why a spy is kept when its behaviours overrule each other. */
  precedence: string;
  /** Each matches a text that may do so with a spy: have to do with one, make one, read one, or use one beyond doubt. */
  signs: Record<'mentions' | 'makes' | 'reads' | 'surelyUses' | 'restores', RegExp>;
  /** The function that a maker is given for `restore`, if that only forgets the calls. */
  clearerOf?(maker: Call, file: SourceFile): Node | undefined;
  /** Whether the assertion on a value would pass if the value were undefined. */
  passesOnUndefined(subject: Node): boolean;
  /** Whether the assertion on a value asks only whether it is there, or empty. */
  ignoresShape(subject: Node): boolean;
}
