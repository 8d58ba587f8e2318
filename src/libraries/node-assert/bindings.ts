// How a file reaches Node's assert. Its origins are `assert` and `strict`, and a method of either, as in `strict.equal`.
import type { LibraryExports, Origin } from '../../model/library/bindings';
import { RULE_OF } from './rules';
import { isTestCode } from './test-code';

const MODULE = /^(?:node:)?assert(\/strict)?$/;

function memberOrigin(origin: Origin, name: string): Origin | undefined {
  if (origin !== 'assert' && origin !== 'strict') return undefined;
  if (name === 'strict') return name;
  return RULE_OF.has(name) ? `${origin}.${name}` : undefined;
}

export const libraryExports: LibraryExports = {
  moduleOrigin(specifier, place) {
    const match = MODULE.exec(specifier);
    return match && isTestCode(place) ? (match[1] ? 'strict' : 'assert') : undefined;
  },
  memberOrigin,
  mention: /['"](node:)?assert(\/strict)?['"]/,
  usualNames: [],
  claim: ({ references, provided }, place) =>
    provided && isTestCode(place) ? { origin: provided, references, basis: 'set-up' } : undefined,
  keptName: 'assert',
  expectModule: () => ({ specifier: 'node:assert' }),
};
