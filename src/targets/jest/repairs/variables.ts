// Jest has no setting for the tests' variables, so a file sets them before it starts any test.
import { printValue } from '../../shared/config/print-value';
import type { RepairRule } from './repair';

const PATH = 'jest.variables.cjs';

export const configuredVariables: RepairRule = ({ run: { environment = {}, runnerTitle } }) => {
  if (Object.keys(environment).length === 0) return undefined;
  const text = `// Sets the tests' variables. In a setup file, TZ would come too late.
module.exports = () => {
  Object.assign(process.env, ${printValue(environment, '  ')});
};
`;
  return {
    summary: {
      code: 'variables',
      what: `${PATH} sets the variables of ${runnerTitle}'s config`,
      why: 'Jest has no setting for them.',
    },
    config: { globalSetup: `<rootDir>/${PATH}` },
    supportFiles: [{ path: PATH, text }],
  };
};
