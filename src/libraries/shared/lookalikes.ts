// The tools that we do not migrate, but whose `expect`, `assert` or spies look like those of one that we do.
// A tool that gets a folder of its own makes its own claims. It keeps its row only to hold off others in a run that does not move it.
import type { Style } from '../../model/library/bindings';
import type { PackageInfo } from '../../model/package-info';

export interface Lookalike {
  name: string;
  /** How its assertions are written. It contests the claims that are made on that style. */
  style?: Style;
  /** Declared, any of these shows that the tool may be in use. */
  packages?: readonly string[];
  /** A file at such a path uses it, and so does one that reads one of these globals. */
  paths?: RegExp;
  globals?: readonly string[];
  /** The name that it goes by, what shows that a text loads it, and its methods. It needs no declaring. */
  builtIn?: { name: string; load: RegExp; methods: readonly string[] };
  /** The object that makes its spies, and the modules that they come from. */
  spies?: { object: string; modules?: RegExp };
  /** A package that it brings along, under a name that an old library once had. */
  brings?: string;
  /** The modules that export that package's `expect`. */
  expectModules?: readonly string[];
  /** As a dialect's `signatures`. */
  signatures?: readonly (readonly [string, string])[];
}

const NODE_ASSERT = {
  name: 'assert',
  load: /['"](?:node:)?assert(?:\/strict)?['"]/,
  methods: `ok equal notEqual strictEqual notStrictEqual deepEqual deepStrictEqual notDeepEqual throws doesNotThrow
    ifError match`.split(/\s+/),
};

export const LOOKALIKES: readonly Lookalike[] = [
  { name: 'expect.js', style: 'words', packages: ['expect.js'] },
  { name: 'code', style: 'words', packages: ['code', '@hapi/code'] },
  { name: "Node's assert", style: 'words', builtIn: NODE_ASSERT },
  {
    name: 'Cypress',
    style: 'words',
    packages: ['cypress'],
    paths: /(^|\/)cypress\/|\.cy\.\w+$/,
    globals: ['cy', 'Cypress'],
  },
  { name: 'Postman', style: 'words', globals: ['pm'] },
  { name: "Vitest's chains", style: 'words', packages: ['vitest'], globals: ['vi'] },
  { name: 'Vitest', style: 'matchers', packages: ['vitest'], spies: { object: 'vi' } },
  {
    name: 'Jasmine',
    style: 'matchers',
    packages: ['jasmine', 'jasmine-core', 'jasmine-node'],
    spies: { object: 'jasmine' },
  },
  { name: 'WebdriverIO', style: 'matchers', packages: ['expect-webdriverio', '@wdio/cli', '@wdio/globals'] },
  { name: 'Detox', style: 'matchers', packages: ['detox'] },
  { name: "Jest's extensions", style: 'matchers', packages: ['jest-extended', 'jest-enzyme'] },
  {
    name: 'Jest',
    packages: ['jest'],
    brings: 'expect',
    expectModules: ['expect', '@jest/globals'],
    spies: { object: 'jest', modules: /jest/ },
  },
  // It moves only on request, and until then its spies must not be taken for another library's.
  { name: 'sinon', spies: { object: 'sinon', modules: /sinon/ } },
];

export const isDeclaredIn = ({ packages = [] }: Lookalike, packageInfo: PackageInfo): boolean =>
  packages.some((name) => packageInfo.isDeclared(name));

export const isExpectModule = (specifier: string): boolean =>
  LOOKALIKES.some(({ expectModules }) => expectModules?.includes(specifier));

/** Whether a package that is not declared may have been installed along with one of these tools. */
export const isBroughtAlong = (packageName: string, packageInfo: PackageInfo): boolean =>
  LOOKALIKES.some((tool) => tool.brings === packageName && isDeclaredIn(tool, packageInfo));
