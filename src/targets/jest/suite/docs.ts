// What the manual says of a runner's rules and findings, where that names Jest's own API.
import type { Dialect } from '../../../model/dialect';
import type { DialectDocs } from '../../../model/docs';

const ADVICE: Record<string, string> = {
  'module-mock': ' Use jest.mock or jest.doMock.',
  'require-extensions': ' Use a transform or moduleNameMapper.',
};

export function docsOf({ name, title, docs }: Dialect): DialectDocs {
  const summaries: Record<string, string> = {
    [`${name}/timeout`]: `A time limit becomes the last argument of a test or hook, or jest.setTimeout.`,
    [`${name}/retries`]: `Becomes jest.retryTimes, for the same tests.`,
    [`${name}/current-test`]: `A test's title is taken from the source or from expect.getState(). The rest of ${title}'s test and suite objects is kept.`,
  };
  const general = docs();
  const adviceOn = (code: string): string => ADVICE[code.slice(name.length + 1)] ?? '';
  return {
    ...general,
    rules: general.rules.map((rule) => ({ ...rule, summary: summaries[rule.id] ?? rule.summary })),
    findings: general.findings.map((each) => ({ ...each, meaning: each.meaning + adviceOn(each.code) })),
  };
}
