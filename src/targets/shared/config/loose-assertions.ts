// Finds the assertions of a migrated run that are not simply made by their test: caught, or made in a callback.
import { parseShared } from '../../../model/package-info';
import { mayBeSwallowed, mayRunLater } from '../../../syntax/analysis/swallowing';
import { callOf, callTaking, closest, contains, isFunction, memberOn, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

const ASSERTS = /\bexpect(\.soft)?[( ]/;

function assertionsIn(file: SourceFile): Node[] {
  const starts = (name: Node): boolean => !!callOf(name) || file.members('soft').includes(memberOn(name)!);
  return (file.index.identifiers.get('expect') ?? []).filter(starts);
}

function firstFileWith(files: CodeFile[], test: (file: SourceFile) => boolean): string | undefined {
  return files.find((each) => {
    const file = ASSERTS.test(each.text) ? parseShared(each) : undefined;
    return !!file && test(file);
  })?.path;
}

/** The first file with an assertion whose error may never reach its test. */
export const fileThatMaySwallow = ({ files }: LoadedCode): string | undefined =>
  firstFileWith(files, (file) => assertionsIn(file).some((node) => mayBeSwallowed(node, file)));

/** The first file with a count of assertions that its test may reach only after its function has returned. */
export function fileThatCountsLate(code: LoadedCode): string | undefined {
  const counting = code.files.filter(({ text }) => text.includes('expect.assertions('));
  if (counting.length === 0) return undefined;
  // A helper asserts for any test.
  const helpers = code.files.filter((file) => !code.isTest(file));
  const hasLateHelper = helpers.some(({ text }) => ASSERTS.test(text));
  const countsLate = (file: SourceFile): boolean => {
    // A function with a parameter ends its test itself, by `done`, unless it is a helper.
    const tests = file
      .members('assertions')
      .flatMap((count) => closest(count, isFunction) ?? [])
      .filter((fn) => fn.params.length === 0 || !callTaking(fn));
    const isOfAnyTest = (node: Node): boolean =>
      tests.some((test) => contains(test, node)) ||
      !closest(node, (fn) => isFunction(fn) && !mayRunLater(fn.body, file));
    return tests.length > 0 && assertionsIn(file).some((node) => mayRunLater(node, file) && isOfAnyTest(node));
  };
  return hasLateHelper ? counting[0]!.path : firstFileWith(counting, countsLate);
}
