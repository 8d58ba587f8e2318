// The options that take one of a few values. The flags, the package's functions and the transforms all read this table.
import { MigrationError } from './project/errors';
import type { ProjectOptions } from './project/options';
import { DIALECTS, targetNamed, TARGETS } from './registry';

export const CHOICES = {
  runner: TARGETS.map(({ name }) => name),
  globals: ['use', 'import'],
  messages: ['comment', 'keep', 'drop'],
  matchers: ['plain', 'extended'],
  keepWith: ['legacy', 'compat'],
} satisfies { [Name in keyof ProjectOptions]: ProjectOptions[Name][] };

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);

/** What `also` takes. */
export const OPT_IN_NAMES = DIALECTS.filter(({ isOptIn }) => isOptIn).map(({ name }) => name);

/** The names in a flag that is a list with commas, or is repeated. */
export const namesIn = (values: unknown): string[] =>
  [values ?? []].flat().flatMap((value) =>
    String(value)
      .split(',')
      .map((name) => name.trim()),
  );

export function requireChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  throw new MigrationError(`${name} takes ${choices.join(' or ')}, not "${String(value)}".`);
}

/** Returns the options as they are, or throws. An unknown value would otherwise quietly count as the default. */
export function checkChoices<Options extends ProjectOptions>(options: Options): Options {
  for (const [name, choices] of Object.entries(CHOICES)) {
    requireChoice(name, options[name as keyof typeof CHOICES] ?? choices[0], choices);
  }
  for (const dialect of [options.dialects ?? []].flat()) requireChoice('dialects', dialect, DIALECT_NAMES);
  for (const dialect of [options.also ?? []].flat()) requireChoice('also', dialect, OPT_IN_NAMES);
  if (options.matchers === 'extended' && !targetNamed(options.runner).extendedMatchers)
    throw new MigrationError(
      `The runner ${options.runner} has no extended matchers. Leave out \`matchers\`, or the runner.`,
    );
  return options;
}
