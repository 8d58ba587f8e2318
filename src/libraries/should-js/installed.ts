// Which should.js a file runs on: its version, its settings, and the assertions that the project adds to it.
import { TARGET } from '../../code/target-api';
import type { Place } from '../../model/library/bindings';
import type { PackageInfo, Version } from '../../model/package-info';
import { perObject } from '../../syntax/per-object';
import { CHANGES_LIBRARY } from './signs';

/** What its deep equality tells apart. */
export interface Equality {
  countsPrototypes: boolean;
  signsZero: boolean;
}

const LATEST: Version = [13, 2, 3];

export const versionIn = (packageInfo: PackageInfo): Version => packageInfo.versionOf('should') ?? LATEST;

const ADDED = /\bAssertion\.(?:add\s*\(?\s*|alias\s*\(?\s*['"`]\w+['"`]\s*,\s*)['"`](\w+)/g;
const OTHERWISE_DEFINED = /\bAssertion\.(?:addChain\s*\(?\s*['"`]|prototype(?:\.|\s*,\s*['"`]))(\w+)/g;
const SETTING = /^(.*?)\bshould\.config\.(\w+)\s*=(?!=)\s*(\w*)/gm;

const namesIn = (text: string, pattern: RegExp): Set<string> =>
  new Set([...text.matchAll(pattern)].map(([, name]) => name!));

const changesAround = perObject(({ shared }: PackageInfo) => shared.filter(({ text }) => CHANGES_LIBRARY.test(text)));

/** `usual` if nothing sets it. Undefined unless it is set once and for all: at the top level, and to one literal. */
function settingIn(text: string, name: string, usual: boolean): boolean | undefined {
  const assignments = [...text.matchAll(SETTING)].filter((found) => found[2] === name);
  const values = new Set(assignments.map(([, before, , value]) => (before === '' ? value : undefined)));
  if (values.size === 0) return usual;
  const [value] = values;
  return values.size === 1 && (value === 'true' || value === 'false') ? value === 'true' : undefined;
}

export class Installed {
  readonly major: number;
  /** That of `eql`, and of the assertions that call it. Undefined where the project changes it as the tests run. */
  readonly equality: Equality | undefined;
  /** That of the others, which do not read `should.config`. */
  readonly fixedEquality: Equality;
  private readonly version: Version;
  private readonly added: Set<string>;
  private readonly otherwiseDefined: Set<string>;

  constructor({ file, packageInfo }: Place) {
    this.version = versionIn(packageInfo);
    this.major = this.version[0];
    const own = /\bAssertion\.|\.config\./.test(file.text) ? [file] : [];
    const text = [...own, ...changesAround(packageInfo)].map((each) => each.text).join('\n');
    this.added = namesIn(text, ADDED);
    this.otherwiseDefined = namesIn(text, OTHERWISE_DEFINED);

    const isModern = this.major >= 9;
    this.fixedEquality = { countsPrototypes: true, signsZero: !isModern };
    const countsPrototypes = settingIn(text, 'checkProtoEql', isModern);
    const zerosAreEqual = this.isAtLeast(8, 2) ? settingIn(text, 'plusZeroAndMinusZeroEqual', isModern) : false;
    const isKnown = countsPrototypes !== undefined && zerosAreEqual !== undefined;
    this.equality = isKnown ? { countsPrototypes, signsZero: !zerosAreEqual } : undefined;
  }

  /** Before version 7, an assertion without arguments is a getter. */
  get hasGetters(): boolean {
    return this.major < 7;
  }

  isAtLeast(major: number, minor = 0): boolean {
    return this.major > major || (this.major === major && this.version[1] >= minor);
  }

  /** Whether the project may have made a getter of that word, which would check something without a call. */
  mayBeGetter(name: string): boolean {
    return this.hasGetters || this.otherwiseDefined.has(name);
  }

  isCustom(name: string): boolean {
    return this.added.has(name) || this.otherwiseDefined.has(name);
  }

  /** Why a word has no rule. */
  unknown(name: string): string {
    if (!name) return 'A word of its chain is computed. Write it out.';
    if (this.isCustom(name))
      return `\`${name}\` is this project's own assertion. Rewrite that as a ${TARGET} matcher, with expect.extend.`;
    return `\`${name}\` is not part of should.js ${this.major}. A plugin must add it. Rewrite it by hand, or with a ${TARGET} extension of the same kind.`;
  }
}
