// What all module mockers have in common as libraries.
import { holdsTests } from '../../../model/holds-tests';
import type { Library } from '../../../model/library';

type MockerFacts<Name extends string> = Pick<Library<Name>, 'name' | 'load' | 'docs'> & {
  title?: string;
  packages: readonly string[];
  hint: RegExp;
};

/** The hint of each mocker, so that one can tell whether another is at work beside it. */
export const MOCKER_HINTS = new Map<string, RegExp>();

export function mocker<Name extends string>({ packages, title, ...facts }: MockerFacts<Name>): Library<Name> {
  const { name, hint } = facts;
  MOCKER_HINTS.set(name, hint);
  return {
    ...facts,
    title: title ?? name,
    ownsPackage: (each) => packages.includes(each),
    globals: [],
    sureSign: hint,
    shares: (text) => !holdsTests(text) && hint.test(text),
    runtime: { isOwn: () => false },
  };
}
