// The test runners that are neither moved from nor moved to, and how to know their files.

export interface OtherRunner {
  title: string;
  /** The modules that its test files load. */
  modules?: RegExp;
  /** The global objects that only its test files use. */
  globals?: string[];
  /** The programs that start it. */
  commands: string[];
  /** Its config files, which name what it loads. */
  config?: RegExp;
  /** The folder that holds its files unless it is told otherwise, and no other runner's. */
  folder?: string;
  /** Its packages, if its `describe` and `it` are globals. */
  packages?: string[];
  /** Why its files cannot import another `expect`. */
  obstacle?: string;
}

const OWN_EXPECT = 'which has an `expect` of its own';
const IN_BROWSER = 'in a browser';

export const KARMA_CONFIG = /(^|\/)karma[\w.-]*\.conf(ig)?[\w.-]*\.([cm]?[jt]s|coffee)$/;

/** It has no program of its own: `node --test` starts it. */
export const NODE_TEST: OtherRunner = { title: "Node's test runner", modules: /^node:test$/, commands: ['borp'] };

export const OTHER_RUNNERS: readonly OtherRunner[] = [
  NODE_TEST,
  { title: 'tap', modules: /^tap$/, commands: ['tap'] },
  { title: 'uvu', modules: /^uvu(\/|$)/, commands: ['uvu'] },
  { title: 'lab', modules: /^(@hapi\/)?lab$/, commands: ['lab'] },
  { title: 'Cucumber', modules: /^(@cucumber\/)?cucumber$/, commands: ['cucumber-js'], folder: 'features' },
  {
    title: 'QUnit',
    modules: /^(ember-)?qunit(js)?$/,
    globals: ['QUnit'],
    commands: ['qunit'],
    packages: ['qunit', 'qunitjs'],
    obstacle: 'which may run it in a browser',
  },
  {
    title: 'Vitest',
    modules: /^vitest(\/|$)/,
    globals: ['vi'],
    commands: ['vitest'],
    config: /(^|\/)vitest\.[\w.-]+$/,
    packages: ['vitest'],
    obstacle: OWN_EXPECT,
  },
  { title: 'Bun', modules: /^bun:test$/, commands: [], obstacle: OWN_EXPECT },
  {
    title: 'Cypress',
    modules: /^cypress(\/|$)/,
    globals: ['cy', 'Cypress'],
    commands: ['cypress'],
    folder: 'cypress',
    config: /(^|\/)cypress\.(json|config\.\w+)$/,
    obstacle: IN_BROWSER,
  },
  {
    title: 'Playwright',
    modules: /^@playwright\/test$/,
    commands: ['playwright'],
    config: /(^|\/)playwright\.config\.\w+$/,
    obstacle: OWN_EXPECT,
  },
  {
    title: 'WebdriverIO',
    modules: /^@wdio\/globals$/,
    commands: ['wdio'],
    config: /(^|\/)wdio[\w.-]*\.conf\.\w+$/,
    obstacle: OWN_EXPECT,
  },
  {
    title: 'Nightwatch',
    commands: ['nightwatch'],
    config: /(^|\/)nightwatch\.(json|conf\.\w+)$/,
    obstacle: OWN_EXPECT,
  },
  { title: 'Protractor', commands: ['protractor'], config: /(^|\/)protractor[\w.-]*\.js$/, obstacle: OWN_EXPECT },
  { title: 'Karma', commands: ['karma'], config: KARMA_CONFIG, obstacle: IN_BROWSER },
  { title: 'Testem', commands: ['testem'], config: /(^|\/)\.?testem\.(json|js|yml)$/, obstacle: IN_BROWSER },
  {
    title: 'Web Test Runner',
    commands: ['wtr', 'web-test-runner'],
    config: /(^|\/)web-test-runner\.config\.\w+$/,
    obstacle: IN_BROWSER,
  },
  { title: 'Mochify', commands: ['mochify', 'zuul', 'airtap'], obstacle: IN_BROWSER },
];

/** What a statement takes, if that is a test function or a whole module, and the package that it takes it from. */
const TAKES_TEST_FUNCTION =
  /^(?:import|const|let|var)\s+(?:\w+|\{[^}]*\b(?:it|test|describe|suite)\b[^}]*\})\s*(?:from|=\s*require\()\s*['"]([^'".][^'"]*)/gm;

/** The runner whose functions a text imports to define its tests. */
export function runnerImportedBy(text: string, runners: readonly OtherRunner[]): OtherRunner | undefined {
  const names = [...text.matchAll(TAKES_TEST_FUNCTION)].map(([, name]) => name!);
  return runners.find(({ modules, globals }) => !globals && names.some((name) => modules?.test(name)));
}
