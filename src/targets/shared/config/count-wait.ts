// The code that makes `expect.assertions` wait, which is the same for every target.
import type { NewRun, RunConfig } from '../../../model/run/run-config';

const LONGEST_WAIT = 10_000;

/** The opening comment, and a function `waitForAssertions`. */
export const waitingCode = ({ runnerTitle, timeLimit }: RunConfig): string =>
  `// Makes expect.assertions(n) keep its test open until n assertions were made, as a plan did in ${runnerTitle}.
const TIME_LIMIT = ${timeLimit || LONGEST_WAIT};

// Taken before a test can fake them.
const { setTimeout } = globalThis;
const { now } = Date;

async function waitForAssertions() {
  const count = expect.getState().expectedAssertionsNumber;
  if (!count) return;
  const deadline = now() + TIME_LIMIT;
  do await new Promise((resolve) => setTimeout(resolve, 1));
  while (expect.getState().assertionCalls < count && now() < deadline);
}`;

export const waitSummary = (path: string, file: string, run: RunConfig): NonNullable<NewRun['repairs']>[number] => ({
  code: 'assertion-count',
  what: `${path} makes expect.assertions wait for its count`,
  why: `A plan kept its test open in ${run.runnerTitle}, and ${file} asserts in callbacks.`,
});
