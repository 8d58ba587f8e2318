// What chai means to a project's set-up: its preloaded entry points, and its packages that are ES modules.
import type { LibrarySetup } from '../../model/library/setup';
import { CHAI_USE, isUsedIn, SHOULD_USE } from './signs';

const ENTRY_POINT = /^chai\/register-(expect|should|assert)(?:\.js)?$/;
const COMMENT_OR_STRING = /^\s*(\/\/|\*|#).*|(['"]).*?\2/gm;
const ASSERT_USE = /(?<![\w$.'"/-])assert(\.\w|\(| +[\w'"])/;
const ASSERT_DECLARATION = /\b(var|let|const|import|as)\s+assert\b|\bassert\s*=[^=]|[{,]\s*assert\s*[,}]/;

function usesGlobalAssert(text: string): boolean {
  const code = text.replace(COMMENT_OR_STRING, '');
  return ASSERT_USE.test(code) && !ASSERT_DECLARATION.test(code);
}

export const projectSetup: LibrarySetup = {
  keyword: 'chai',
  typesNamespace: 'Chai',
  sharing: {
    isUsedIn,
    mayInstall: /\b(use|[sS]hould|(add|overwrite)\w+)\s*\(|register-should|\bconfig\.\w+\s*=/,
    installationsIn: (file) => (require('./installations') as typeof import('./installations')).installationsIn(file),
  },
  isSparePreload(module, anySource) {
    const style = ENTRY_POINT.exec(module)?.[1];
    if (style === 'should') return !anySource((text) => SHOULD_USE.test(text));
    if (style === 'assert') return !anySource(usesGlobalAssert);
    // The new runner owns the global `expect`.
    return style === 'expect';
  },
  moduleOnlyPackages(majorOf, anySource) {
    const isLoadedAsModule = (majorOf('chai') ?? 0) >= 5 && anySource((text) => CHAI_USE.test(text));
    return isLoadedAsModule ? ['chai', 'chai-[^/]+', '[^/]+-chai', 'check-error'] : [];
  },
};
