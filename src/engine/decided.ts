import type { Category, Site } from '../model/site';
import type { DialectName } from '../registry';
import type { Decision } from './choose';

/** A site, and what is to become of it. */
export interface Decided {
  dialect: DialectName;
  category: Category;
  site: Site;
  decision: Decision;
  /** As in the library's result. */
  noteOnKept?: string | undefined;
  /** A comment asks for it to be skipped. It stays on the old library, and is not reported. */
  isIgnored: boolean;
}
