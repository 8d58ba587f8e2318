// The plugins that a project loads, and the words that they add or redefine.
import { TARGET } from '../../code/target-api';
import type { Context } from '../../model/site';
import { words } from '../../syntax/analysis/chains';
import { moduleBehind } from '../../syntax/analysis/modules';
import { soleValue } from '../../syntax/analysis/variables';
import { isCall, lastName, uncast, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import type { PackageInfo } from '../../model/package-info';
import { ownRulesFor } from './own-plugin/reach';
import type { ChaiRule } from './rule';

/** The plugins that have rules, each with what shows that a chain needs it. */
export const KNOWN_PLUGINS: Readonly<Record<string, RegExp>> = {
  'sinon-chai': /\b(called\w*|callCount|returned|thrown)\b/,
  'chai-as-promised':
    /\b(eventually|fulfilled|rejected\w*|become|notify|isFulfilled|isRejected|becomes|doesNotBecome)\b/,
  'chai-subset': /containSubset/,
  'dirty-chai': /^/,
};

/** Plugins that give chai's own words other meanings. */
const REDEFINED: Readonly<Record<string, Set<string>>> = {
  'chai-immutable': words(
    'empty equal equals eq eql eqls include includes contain contains keys key property assert.equal',
  ),
  'chai-dom': words('exist empty length match contain contains include includes'),
  'chai-jquery': words('exist empty match contain'),
  'chai-enzyme': words('exist empty match contain include'),
  'chai-bn': words('equal equals eq above gt greaterThan least gte below lt lessThan most lte closeTo'),
  'chai-bignumber': words('equal equals eq above gt greaterThan least gte below lt lessThan most lte'),
  'chai-things': words('all any'),
  'chai-spies': words('called'),
  'chai-fs': words('empty'),
  '@nomicfoundation/hardhat-chai-matchers': words(
    'equal equals eq above gt least gte below lt most lte within closeTo',
  ),
  'ethereum-waffle': words('equal equals eq above gt least gte below lt most lte within closeTo'),
};

/** Plugins that redefine chai's words for the objects that these functions of theirs make. */
const SUBJECT_MAKERS: Readonly<Record<string, Set<string>>> = {
  'chai-files': words('file dir'),
};

const PLUGIN_NAME = /['"]((?:@[\w.-]+\/)?(?:[\w.-]*-chai[\w.-]*|chai-[\w.-]+|ethereum-waffle))['"]/g;
const DEFINITION = /\b(?:add|overwrite)(?:Method|Property|ChainableMethod)\s*\(?\s*(?:[\w.]+\s*,\s*)?['"`](\w+)/g;

const NO_RULES: ReadonlyMap<string, ChaiRule> = new Map();

interface Sighting {
  packages: Set<string>;
  /** The words that the project's own code adds or overwrites. */
  defined: Set<string>;
}

function sight(texts: readonly string[]): Sighting {
  const all = (pattern: RegExp): string[] =>
    texts.flatMap((text) => [...text.matchAll(pattern)].map((found) => found[1]!));
  const equality = texts.some((text) => text.includes('config.deepEqual')) ? ['deep', 'eql', 'eqls'] : [];
  return { packages: new Set(all(PLUGIN_NAME)), defined: new Set([...all(DEFINITION), ...equality]) };
}

const sightAround = perObject(({ shared }: PackageInfo) => sight(shared.map(({ text }) => text)));

/** Which chai a file runs on: its version, and the plugins that the file or its package loads. */
export class Plugins {
  readonly major: number;
  /** A property assertion checks nothing unless it is called. */
  readonly isDirty: boolean;
  readonly callsProperties: boolean;
  readonly hasUnknown: boolean;
  /** For the words of the project's own plugins that become matchers. */
  readonly ownRules: ReadonlyMap<string, ChaiRule>;
  private readonly isPlain: boolean;
  private readonly packages: string[];
  private readonly redefiners: string[];
  private readonly sightings: Sighting[];

  constructor(private readonly context: Context) {
    const { file, packageInfo } = context;
    const [major, minor] = packageInfo.versionOf('chai') ?? [4, 5];
    this.major = major;
    this.sightings = [sight(/\buse\b|Assertion|config/.test(file.text) ? [file.text] : []), sightAround(packageInfo)];
    this.packages = [...new Set(this.sightings.flatMap(({ packages }) => [...packages]))];
    this.redefiners = this.packages.filter((name) => Object.hasOwn(REDEFINED, name));
    this.isDirty = this.packages.includes('dirty-chai');
    // chai 1.10 alone let a property be called.
    this.callsProperties = this.has('dirty-chai') || (major === 1 && minor === 10);
    this.hasUnknown = this.others().length > 0;
    const definesWords = this.sightings.some(({ defined }) => defined.size > 0);
    this.ownRules = definesWords ? ownRulesFor(context) : NO_RULES;
    this.isPlain = this.packages.length === 0 && !definesWords;
  }

  /** Why a word cannot be taken to mean what the rules say. */
  refusalOf(name: string, rule: ChaiRule | undefined): string | undefined {
    if (this.isPlain || this.ownRules.has(name)) return undefined;
    const redefiner = this.redefiners.find((each) => REDEFINED[each]!.has(name));
    if (redefiner)
      return `\`${name}\` is redefined by ${redefiner}. Rewrite it by hand, or with a ${TARGET} extension of the same kind.`;
    if (this.sightings.some(({ defined }) => defined.has(name))) {
      return `\`${name}\` is defined by this project's own plugin. Rewrite that as a ${TARGET} matcher, with expect.extend.`;
    }
    const plugin = name === 'eventually' ? 'chai-as-promised' : rule?.plugin;
    return plugin && !this.has(plugin) && this.hasUnknown ? this.unknown(name, false) : undefined;
  }

  /** Why no word can be taken to mean what the rules say, as in `expect(file(path)).to.equal(text)`. */
  refusalOfSubject(subject: Node | undefined): string | undefined {
    if (!subject || !this.hasUnknown) return undefined;
    const { file } = this.context;
    const node = uncast(subject);
    const value = node.type === 'Identifier' ? soleValue(file.scopes.bindingOf(node)) : node;
    if (!isCall(value)) return undefined;
    const makes = (plugin: string): boolean =>
      moduleBehind(value, file)?.specifier === plugin ||
      (Object.hasOwn(SUBJECT_MAKERS, plugin) && SUBJECT_MAKERS[plugin]!.has(lastName(value.callee) ?? ''));
    const maker = this.others().find(makes);
    return (
      maker && `Its subject is made by ${maker}, which gives chai's words other meanings. Assert on the plain value.`
    );
  }

  unknown(name: string, isFiller: boolean): string {
    if (!name) return 'A word of its chain is computed. Write it out.';
    if (isFiller) return `\`${name}\` is no method in chai. If the chain is of another library, rewrite it by hand.`;
    const others = this.others();
    const source = others.length > 0 ? `It may come from ${others.join(' or ')}` : 'A plugin must add it';
    return `\`${name}\` is not part of chai. ${source}. Rewrite it by hand, or with a ${TARGET} extension of the same kind.`;
  }

  private has(name: string): boolean {
    return this.packages.includes(name) || this.context.packageInfo.isDeclared(name);
  }

  /** The plugins that it loads and that have no rules. */
  others(): string[] {
    return this.packages.filter((name) => !Object.hasOwn(KNOWN_PLUGINS, name));
  }
}
