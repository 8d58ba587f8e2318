// How a file reaches Jasmine: by its globals, and the members of `jasmine`.
import type { LibraryExports } from '../../model/library/bindings';
import { words } from '../../syntax/analysis/chains';

const GLOBALS = words(`jasmine expect expectAsync throwUnless throwUnlessAsync fail spyOn spyOnProperty
  spyOnAllFunctions setSpecProperty setSuiteProperty getSpecProperty jsApiReporter`);

/** The origins whose members are origins too. The last two are what `jasmine.clock()` and `jasmine.getEnv()` give. */
const OBJECTS = words('jasmine clock env');

export const PACKAGE = 'package';

export const libraryExports: LibraryExports = {
  moduleOrigin: (specifier) => (/^jasmine(-core|-node)?(\/|$)/.test(specifier) ? PACKAGE : undefined),
  memberOrigin: (origin, name) => (OBJECTS.has(origin) && name ? `${origin}.${name}` : undefined),
  mention: /['"]jasmine/,
  usualNames: [...GLOBALS],
  // The file is known to be Jasmine's, so only set-up that gives a name to another library beats this.
  claim: ({ name, references, provided, isLocal }) =>
    GLOBALS.has(name) && !isLocal ? { origin: provided ?? name, references, basis: 'file' } : undefined,
  keptName: 'expect',
  expectModule: () => ({ specifier: 'jasmine' }),
};
