// What the files of a run tell each other about their spies.
import { holdsTests } from '../../model/holds-tests';
import { sharedTie } from '../../model/site';

/** A file that the run leaves as it is may use the spies of a helper. */
export const UNREAD_USER = sharedTie('sinon:unread-user');

/** A file that the run leaves as it is may make, read or restore spies for others. */
export const UNREAD_HELPER = sharedTie('sinon:unread-helper');

/** It has no tests, or other files may load it all the same. */
export const mayServeOthers = (text: string): boolean =>
  !holdsTests(text) || (text.includes('export') && /^\s*(module\.)?exports?\b/m.test(text));
