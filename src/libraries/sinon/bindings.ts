// How a file reaches sinon.
import type { LibraryExports } from '../../model/library/bindings';
import { moduleBehind } from '../../syntax/analysis/modules';
import type { Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

export const libraryExports: LibraryExports = {
  moduleOrigin: (specifier) => (/^sinon(\/(lib|pkg)\/sinon(-esm)?(\.js)?)?$/.test(specifier) ? 'sinon' : undefined),
  memberOrigin: (origin, name) => (origin === 'sinon' && name ? `sinon.${name}` : undefined),
  mention: /sinon/,
  usualNames: ['sinon'],
  claim: ({ name, references, provided }) =>
    provided || name === 'sinon' ? { origin: provided ?? 'sinon', references, basis: 'set-up' } : undefined,
  relatedModules: /sinon/,
  keptName: 'sinon',
  expectModule: () => ({ specifier: 'sinon' }),
};

/** `sinon.assert`, where the name `sinon` is the whole library. */
export function assertObjectAt(node: Node, file: SourceFile): string | undefined {
  const binding = file.scopes.visibleAt('sinon', node);
  const isAtHand = binding
    ? binding.scope === file.program &&
      moduleBehind(binding.declarations[0]!, file)?.specifier === 'sinon' &&
      !/sinon\W*\)\s*\./.test(file.text)
    : file.scopes.free('sinon').length > 0;
  return isAtHand ? 'sinon.assert' : undefined;
}
