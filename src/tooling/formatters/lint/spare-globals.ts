// A shared config may declare a global where no reading of the project shows it. Only the linter itself can tell.
import type { Message } from './engines';

const NEW_COMMENT = /^(\uFEFF?(?:#!.*\r?\n)?)(\/\* global ([\w$, ]+) \*\/)(\r?\n)/;

/** The new text, whose added `global` comment no longer names what the linter knows already. */
export function withoutSpareGlobals(before: string, after: string, messages: readonly Message[]): string {
  return after.replace(NEW_COMMENT, (whole, start: string, comment: string, list: string, newline: string) => {
    if (before.includes(comment)) return whole;
    const commentLine = start.split('\n').length;
    const objections = messages.filter(({ ruleId, line }) => line === commentLine && ruleId?.endsWith('no-redeclare'));
    const names = list.split(', ').filter((name) => !objections.some(({ message }) => message.includes(`'${name}'`)));
    return names.length > 0 ? `${start}/* global ${names.join(', ')} */${newline}` : start;
  });
}
