// What the findings about a project's other commands mean.
import { TARGET } from '../code/target-api';
import type { FindingDoc } from '../model/docs';

export const TOOLING_FINDINGS: FindingDoc[] = [
  {
    code: 'setup-coverage',
    meaning: `The old coverage tool counted code that ${TARGET} does not, such as that of a child process. The figures may fall.`,
    example: "execFileSync(process.execPath, ['cli.js']);",
  },
  {
    code: 'setup-formatter',
    meaning: "The project's formatter failed on a changed file, or still objects to it. Run it by hand.",
    example: '{ "plugins": ["not-installed"] }',
  },
];
