import { parseArgs } from 'node:util';
import { MigrationError } from '../project/errors';
import { FLAGS } from './flags';

/** The command line, checked against the table of flags. */
export class Arguments {
  readonly positionals: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(args: readonly string[]) {
    const options = Object.fromEntries(
      Object.entries(FLAGS).map(([name, { value, choices, short }]) => [
        name,
        { type: (value ?? choices) ? 'string' : 'boolean', ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.positionals.push(token.value);
      if (token.kind !== 'option') continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = Object.hasOwn(FLAGS, name) ? FLAGS[name] : undefined;
      if (!flag) throw new MigrationError(`Unknown flag ${rawName}.${suggestion(name)} See --help.`);
      const takesValue = options[name]!.type === 'string';
      if (!takesValue && value !== undefined) throw new MigrationError(`${rawName} takes no value.`);
      if (takesValue && (!value || (!inlineValue && value.startsWith('--')))) {
        throw new MigrationError(`${rawName} needs a value: ${flag.value ?? flag.choices!.join(', ')}.`);
      }
      if (flag.choices?.includes(value!) === false)
        throw new MigrationError(`${rawName} takes ${flag.choices.join(', ')}; not "${value}".`);
      this.values.set(name, [...this.all(name), value ?? '']);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  all(name: string): string[] {
    return this.values.get(name) ?? [];
  }

  text<Choice extends string = string>(name: string): Choice | undefined {
    return this.all(name).at(-1) as Choice | undefined;
  }

  count(name: string, least: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new MigrationError(`--${name} takes a whole number from ${least} up, not "${text}".`);
    return Number(text);
  }

  bytes(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg])?b?$/.exec(text.toLowerCase()) ?? [];
    if (!amount) throw new MigrationError(`--${name} takes a size such as 500kb or 20mb, not "${text}".`);
    return Number(amount) * 1000 ** (unit ? 'kmg'.indexOf(unit) + 1 : 0);
  }
}

function suggestion(typed: string): string {
  const { diffChars } = require('diff') as typeof import('diff');
  const distance = (name: string): number =>
    name.startsWith(typed)
      ? 1
      : diffChars(typed.toLowerCase(), name).reduce(
          (sum, part) => sum + (part.added || part.removed ? part.value.length : 0),
          0,
        );
  const [nearest] = Object.keys(FLAGS).sort((a, b) => distance(a) - distance(b));
  return typed.length > 2 && distance(nearest!) <= 3 ? ` Did you mean --${nearest}?` : '';
}
