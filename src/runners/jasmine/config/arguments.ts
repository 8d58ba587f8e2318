// Tells the kinds of Jasmine's arguments apart. Every option has its value after `=`.

/** With one of these it runs no test. */
export const SUBCOMMAND = /^(init|examples|help|version|enumerate|-h|-v)$/;

export const isOption = (argument: string): boolean => argument.startsWith('--');

/** `NAME=value` sets a variable of the environment. */
export const isVariable = (argument: string): boolean => !isOption(argument) && argument.includes('=');

export const isSpecArgument = (argument: string): boolean => !isOption(argument) && !isVariable(argument);
