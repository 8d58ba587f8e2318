// Calls the functions that ran once, before and after the whole run. `globalSetup` would run them in another process.
import type { RunConfig } from '../../../../model/run/run-config';
import { moduleFileTester } from '../../../../tooling/behaviour/module-type';
import { printValue } from '../../../shared/config/print-value';
import type { RepairRule } from '../repair';
import { CREATE_REQUIRE, IS_LAST, RUNNER_PATH } from '../runner';

type Fixture = RunConfig['globalFixtures'][number];

const declarations = `// What runs once around all files. These functions share their \`this\`.
const fixtureContext = {};
let hasStarted = false;

async function runFixtures(...fixtures) {
  for (const fixture of fixtures.flat()) await fixture?.call(fixtureContext);
}`;

export const globalFixtures: RepairRule = ({ view, run, loading }) => {
  const [first] = run.globalFixtures;
  if (!first) return undefined;
  const isModule = moduleFileTester(view);
  const isRequired = ({ file }: Fixture): boolean => !loading.byVite && !isModule(file);
  const reference = (fixture: Fixture): string => {
    const name = printValue(fixture.file.startsWith('../') ? fixture.file : `./${fixture.file}`);
    return `${isRequired(fixture) ? `require(${name})` : `(await import(${name}))`}.${fixture.exportName}`;
  };
  const call = (phase: Fixture['phase']): string | undefined => {
    const fixtures = run.globalFixtures.filter((each) => each.phase === phase);
    return fixtures.length > 0 ? `await runFixtures(${fixtures.map(reference).join(', ')});` : undefined;
  };
  const [setup, teardown] = [call('setup'), call('teardown')];
  return {
    summary: {
      code: 'global-fixtures',
      what: `${RUNNER_PATH} calls ${first.exportName} of ${first.file}`,
      why: 'Vitest does not look for that export, and its globalSetup shares no memory with the tests.',
    },
    runner: {
      imports: run.globalFixtures.some(isRequired) ? [CREATE_REQUIRE] : [],
      declarations: setup ? declarations : declarations.replace('let hasStarted = false;\n', ''),
      beforeFile: setup && `if (!hasStarted) {\n  hasStarted = true;\n  ${setup}\n}`,
      afterFile: teardown && `if (${IS_LAST}) ${teardown}`,
    },
  };
};
