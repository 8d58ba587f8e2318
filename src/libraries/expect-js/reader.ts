// Other libraries' chains match the hint too, so the rules are loaded only for a file that turns out to use expect.js.
import type { LibraryReader } from '../../model/library';

export { libraryExports } from './bindings';

export const read: LibraryReader['read'] = (context, trace) =>
  trace.uses.length === 0
    ? { sites: [], findings: [], trace }
    : (require('./read') as typeof import('./read')).read(context, trace);
