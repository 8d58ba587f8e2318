// Reads another tool's command-line flags.
export type Flags = Record<string, unknown>;

export interface FlagTypes {
  /** Flags that take a value. Every other flag is a switch, unless it is written with `=`. */
  valued: readonly string[];
  /** Switches that may also be written as `--name=true` or `--name=false`. */
  switches?: readonly string[];
  aliases: Readonly<Record<string, string>>;
}

/** Gives each key its long, dashed name. */
export function canonicalFlags(flags: Flags, types: FlagTypes): Flags {
  const result: Flags = {};
  for (const [key, value] of Object.entries(flags)) {
    const dashed = key.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const name = Object.hasOwn(types.aliases, dashed) ? (types.aliases[dashed] ?? dashed) : dashed;
    result[name] = Object.hasOwn(result, name) ? [result[name], value].flat() : value;
  }
  return result;
}

/** Positional arguments are under `_`. A flag that is repeated gives an array. */
export function parseFlags(args: readonly string[], types: FlagTypes): Flags {
  // The parser that Mocha itself uses.
  const parse = require('yargs-parser') as typeof import('yargs-parser');
  const takesValue = (name: string): boolean => types.valued.includes(types.aliases[name] ?? name);
  const isKnown = (name: string): boolean =>
    takesValue(name) || !!types.switches?.includes(types.aliases[name] ?? name);
  const names = args.flatMap((arg) => {
    const [, name, equals] = /^--?([^=]+)(=?)/.exec(arg) ?? [];
    return name && (!equals || isKnown(name)) ? name : [];
  });
  const flags = parse([...args], {
    string: names.filter(takesValue),
    boolean: names.filter((name) => !takesValue(name)),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'short-option-groups': false,
      'parse-positional-numbers': false,
    },
  });
  return canonicalFlags(flags, types);
}
