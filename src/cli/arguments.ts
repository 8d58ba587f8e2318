// Reads the command line with yargs' parser. The rest of yargs is slow to load, so only help.ts uses it.
import parse from 'yargs-parser';
import { MigrationError } from '../project/errors';
import { FLAGS, takesValue, type FlagName } from './flags';
import { checkFlags } from './misuse';

/** Flags are spelt one way, and values stay the text that was typed. */
export const PARSING = {
  'boolean-negation': false,
  'camel-case-expansion': false,
  'dot-notation': false,
  'nargs-eats-options': true,
  'parse-numbers': false,
  'parse-positional-numbers': false,
};

export class Arguments {
  readonly positionals: string[];
  private readonly given: Partial<Record<string, string | string[]>>;

  constructor(words: readonly string[]) {
    const { _, ...given } = parse(checkFlags(words), {
      configuration: PARSING,
      narg: Object.fromEntries(FLAGS.map((flag) => [flag.name, takesValue(flag) ? 1 : 0])),
      alias: Object.fromEntries(FLAGS.map(({ name, short }) => [name, short ?? []])),
    });
    this.positionals = _.map(String);
    this.given = given;
  }

  has(name: FlagName): boolean {
    return name in this.given;
  }

  all(name: FlagName): string[] {
    return [this.given[name] ?? []].flat();
  }

  /** The last value counts. */
  text<Choice extends string = string>(name: FlagName): Choice | undefined {
    return this.all(name).at(-1) as Choice | undefined;
  }

  count(name: FlagName, least: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new MigrationError(`--${name} takes a whole number from ${least} up, not "${text}".`);
    return Number(text);
  }

  bytes(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?) ?([kmg])?b?$/i.exec(text) ?? [];
    if (!amount) throw new MigrationError(`--${name} takes a size such as 500kb or 20mb, not "${text}".`);
    // `bytes` counts in powers of 1,024, and this command in powers of 1,000.
    const power = Math.log2((require('bytes') as typeof import('bytes')).parse(`1${prefix}b`)!) / Math.log2(1024);
    return Number(amount) * 1000 ** power;
  }

  seconds(name: FlagName): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/.exec(text) ?? [];
    if (!Number(amount)) throw new MigrationError(`--${name} takes seconds, or a time such as 5m; not "${text}".`);
    return (require('ms') as (time: string) => number)(amount + unit) / 1000;
  }
}
