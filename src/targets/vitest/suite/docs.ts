// What the manual says of a runner's rules and findings under Vitest.
import type { Dialect } from '../../../model/dialect';
import type { DialectDocs, FindingDoc } from '../../../model/docs';
import { SUPPORT_NAME } from './functions/support';

const SUMMARIES: Record<string, string> = {
  pending:
    'A test without a function is a todo as it is. A `null` or an object that Vitest would read as options goes.',
  timeout: 'A time limit becomes the `timeout` option of a suite or test, or the last argument of a hook.',
  retries: 'Becomes the `retry` option of the same suite or test.',
  skip: 'Becomes context.skip(). In beforeAll, it skips the whole suite.',
  'current-test': "A test's title, file and outcome are read from context.task. The rest of the old objects is kept.",
  state: 'State on `this` moves to a variable or an object of the suite. What other files share moves to the context.',
  return: 'The result of beforeAll or beforeEach is dropped if it may be a function, which Vitest would call later.',
  done: `A function that takes \`done\`, or comes from elsewhere and may, is wrapped in withDone from ${SUPPORT_NAME}. Where no file can be added, it becomes a promise in place.`,
  'idle-hook': 'A hook in a suite with no tests, which never ran and now would, is commented out.',
  type: "In TypeScript, the old runner's types are written out.",
};

const EXAMPLES: Record<string, string[]> = {
  pending: ["it('links', canLink ? link : null)"],
  return: ['beforeEach(() => makeApp())'],
};

const MEANINGS: Record<string, string> = {
  generator:
    'Vitest does not run a generator that is given as a test or hook. Where a plugin ran it, it is wrapped instead.',
};

/** What only another target does. */
const UNUSED = new Set([
  'suite-result',
  'skip-passes',
  'sync-limit',
  'test-outcome',
  'module-mock',
  'require-extensions',
]);

const ownFindings = (name: string): FindingDoc[] => [
  {
    code: `${name}-late-suite`,
    meaning: "Vitest runs a suite's function after the code around it, and both use a variable that changes.",
    example: "let last; describe('first', () => { last = 1; }); it(`follows ${last}`, check);",
  },
  {
    code: `${name}-done-once`,
    meaning: `With no ${SUPPORT_NAME}, a second call of \`done\` is missed, and an error in a callback shows as a timeout.`,
    example: "it('opens', (done) => { door.on('open', done); });",
  },
  {
    code: `${name}-unknown-function`,
    meaning: `With no ${SUPPORT_NAME}, a function from another file gets no \`done\` and no \`this\`.`,
    example: 'before(server.start);',
  },
];

export function docsOf({ name, docs }: Dialect): DialectDocs {
  const general = docs();
  const own = (id: string): string => id.slice(name.length + 1);
  const rules = general.rules.filter(({ id }) => !UNUSED.has(own(id)));
  const findings = general.findings.filter(({ code }) => !UNUSED.has(own(code)) && own(code) !== 'retries');
  return {
    ...general,
    rules: [
      ...rules.map((rule) => ({
        ...rule,
        summary: SUMMARIES[own(rule.id)] ?? rule.summary,
        examples: EXAMPLES[own(rule.id)] ?? rule.examples,
      })),
      {
        id: `${name}/context`,
        summary: "A test or hook that used `this` takes Vitest's context instead.",
        examples: ["it('links', function () { if (!canLink()) this.skip(); link(); })"],
      },
      {
        id: `${name}/late-suite`,
        summary: "Vitest runs a suite's function later, so a variable that changes by then is copied to a constant.",
        examples: ["for (var size of sizes) { describe('sizes', () => { it(`fits ${size}`, fits); }); }"],
      },
    ],
    findings: [
      ...findings.map((each) => ({ ...each, meaning: MEANINGS[own(each.code)] ?? each.meaning })),
      ...ownFindings(name),
    ],
  };
}
