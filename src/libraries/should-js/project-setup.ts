// What should.js means to a project's set-up: `--require should`, and what one file installs for the others.
import type { LibrarySetup } from '../../model/library/setup';
import { CHANGES_LIBRARY, installsGetter, isUsedIn, LOAD, readsGetterOfObject } from './signs';

export const projectSetup: LibrarySetup = {
  keyword: 'should',
  sharing: {
    isUsedIn,
    mayInstall: new RegExp(`${LOAD.source}|${CHANGES_LIBRARY.source}`),
    installationsIn: (file) => (require('./installations') as typeof import('./installations')).installationsIn(file),
  },
  getter: { name: 'should', isReadIn: readsGetterOfObject },
  isSparePreload: (module, anySource) => installsGetter(module) && !anySource(isUsedIn),
};
