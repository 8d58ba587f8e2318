// Accounts for the files that the moved commands matched, for the report.
import { isDeepStrictEqual } from 'node:util';
import type { TestFiles } from '../../engine/result';
import type { ScriptsPlan } from './types';

/** Scripts that load the same files, as `test` and `test:watch` do, are accounted for once. */
const hasNewFiles = ({ before }: ScriptsPlan['moves'][number], index: number, moves: ScriptsPlan['moves']): boolean =>
  !moves.slice(0, index).some((earlier) => isDeepStrictEqual(earlier.before.files, before.files));

/** What became of each file that the moved commands matched. Its paths start from the project's root. */
export const testFilesOf = ({ pkg, moves }: ScriptsPlan): TestFiles[] =>
  moves.filter(hasNewFiles).map(({ script, runner, before: { files } }) => {
    const staying = (files.staying ?? []).map((path) => ({ path, reason: `It stays on ${runner.title}.` }));
    const excluded = [...files.excluded, ...staying];
    return {
      script,
      package: pkg.prefix.slice(0, -1) || '.',
      matched: files.tests.length + files.setup.length + excluded.length,
      tests: files.tests.length,
      setup: files.setup.map((file) => pkg.prefix + file),
      excluded: excluded.map(({ path, reason }) => ({ path: pkg.prefix + path, reason })),
    };
  });
