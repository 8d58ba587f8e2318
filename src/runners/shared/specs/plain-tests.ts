// Settles nearly every real test file without a parse.

const SUITE_LINE = /^(describe|context|suite)\b[ (.]/;
const TEST_LINE = /^(it|specify|test)(\.\w+)?(\(| ['"])/;
const CONDITION_LINE = /^(if|unless|return)\b/;

/** By its indentation, the text has a test with nothing but suites around it, and no condition before it. */
export function plainlyHoldsTests(text: string): boolean {
  const code =
    text.includes('/*') || text.includes('###') ? text.replace(/^\s*(\/\*[^]*?\*\/|###[^]*?###)/gm, '') : text;
  const around: { indent: number; isSuite: boolean }[] = [];
  for (const [, space, line] of code.matchAll(/^([ \t]*)(\S.*)/gm)) {
    const indent = space!.length;
    while (around.length > 0 && around.at(-1)!.indent >= indent) around.pop();
    if (around.every(({ isSuite }) => isSuite)) {
      // A test at the margin of a template literal is only text.
      if (CONDITION_LINE.test(line!) || (line!.endsWith('`') && line!.split('`').length === 2)) return false;
      if (TEST_LINE.test(line!)) return true;
    }
    around.push({ indent, isSuite: SUITE_LINE.test(line!) });
  }
  return false;
}
