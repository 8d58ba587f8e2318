// What the findings of the set-up mean. Only `explain` and the reports that hold docs load this.
import { TARGET } from '../../code/target-api';
import { FILE_STAYS } from '../../engine/whole-file';
import type { FindingDoc } from '../../model/docs';
import type { Target } from '../../model/target';
import { targetNamed, TARGETS } from '../../registry';
import { TOOLING_FINDINGS } from '../../tooling/findings';
import { libraryOf, OLD_RUNNERS } from './old-tools';

const firstRunner = OLD_RUNNERS[0]!;
const stayingFlag = `--runner ${TARGETS.find(({ runner }) => !runner)?.name}`;

const OLD_EXPECT: FindingDoc = {
  code: 'setup-old-expect',
  meaning: `Under \`${stayingFlag}\` the package \`expect\` becomes ${TARGET}'s, and a file still takes it for ${libraryOf('expect', '1')?.title}.`,
  example: "const expect = require('expect');",
};

/** Those that a run with this target can give. They may hold `TARGET`. */
export function setupFindings({ runner }: Target): FindingDoc[] {
  // A target without a runner uses the default target's packages.
  const defaultRunner = targetNamed().runner!;
  const newRunner = runner ?? defaultRunner;
  return [
    ...OLD_RUNNERS.flatMap(({ findingDocs }) => findingDocs),
    ...newRunner.setupWriter().findingDocs(firstRunner.title),
    ...(newRunner === defaultRunner ? [OLD_EXPECT] : []),
    {
      code: 'setup-shared-state',
      meaning: 'One test file set something up for the others, and it could not be moved to a setup file.',
      example: 'global.db = connect();',
    },
    {
      code: 'setup-retried-hook',
      meaning: `${TARGET} retries a test whose hook failed. The old runner did not.`,
      example: `${firstRunner.packageName} --retries 2`,
    },
    {
      code: FILE_STAYS,
      meaning:
        'A file of a runner with its own assertions stays on that runner, as something in it, or in a file that it shares with other tests, cannot move.',
      example: '// migrate-expect-ignore',
    },
    {
      code: 'setup-karma',
      meaning: `Karma runs tests in a browser, where ${TARGET} does not run. Its set-up is left as it is.`,
      example: `config.set({ frameworks: ['${firstRunner.packageName}'] });`,
    },
    ...TOOLING_FINDINGS,
  ];
}
