// A dialect is what a site is written in: an old library, or an old runner's own API.
import type { TargetApi } from '../code/target-api';
import type { DialectDocs } from './docs';

/** What is known of a dialect without loading its rules. */
export interface Dialect<Name extends string = string> {
  /** As in a site's `dialect`, and the name of its folder and of its transform. */
  name: Name;
  /** As in a sentence. */
  title: string;
  /** It works as it is under the target, so it moves only when `also` or `dialects` names it. */
  isOptIn?: boolean;
  /** For the summary of a run that leaves it: how many of what it would convert in a text. Every text is asked. */
  offer?: { noun: string; countIn(text: string): number };
  /** A text that does not match holds no site, and is not parsed for this dialect. */
  hint: { test(text: string): boolean };
  /** Surer than the hint: it is worth reporting that a text which matches does not parse. */
  sureSign: RegExp;
  /** Pairs of strings that its builds hold, minified or not, and that a user's tests would not hold together. */
  signatures?: readonly (readonly [string, string])[];
  /** Whether a text may set something up for other files. */
  shares?(text: string): boolean;
  /** The tokens of the shared set-up that a text may rely on, for a file that is not migrated. */
  reliesOn?(text: string, target: TargetApi): string[];
  docs(): DialectDocs;
}
