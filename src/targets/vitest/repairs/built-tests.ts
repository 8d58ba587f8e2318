// Lets tests that run from a build folder find the support file that their sources name by a relative path.
import { moduleFileTester } from '../../../tooling/behaviour/module-type';
import { builtLoadersOf } from '../../shared/config/built-tests';
import { SUPPORT_NAME } from '../suite/functions/support';
import type { RepairRule, RunnerPart } from './repair';
import { CREATE_REQUIRE, RUNNER_PATH } from './runner';

const HEADING = `// The built tests lie in another folder than their sources, which name ${SUPPORT_NAME} by a relative path.`;

const FOR_REQUIRE: RunnerPart = {
  imports: [CREATE_REQUIRE],
  declarations: `${HEADING}
const callbacksPath = require.resolve('./${SUPPORT_NAME}');
const Module = require('node:module');
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = function (name, ...rest) {
  return resolveFilename.call(this, name.endsWith('./${SUPPORT_NAME}') ? callbacksPath : name, ...rest);
};`,
};

const FOR_IMPORT: RunnerPart = {
  imports: [CREATE_REQUIRE],
  declarations: `${HEADING}
const callbacksUrl = require('node:url').pathToFileURL(require.resolve('./${SUPPORT_NAME}'));
const callbacksHook = \`export const resolve = (name, context, next) =>
  next(name.endsWith('./${SUPPORT_NAME}') ? \${JSON.stringify(callbacksUrl)} : name, context);\`;
require('node:module').register(\`data:text/javascript,\${encodeURIComponent(callbacksHook)}\`);`,
};

export const supportOfBuiltTests: RepairRule = ({ view, run }) => {
  const loaders = builtLoadersOf(SUPPORT_NAME, view, run);
  if (loaders.length === 0) return undefined;
  const isModule = moduleFileTester(view);
  const summary = {
    code: 'built-tests',
    what: `${RUNNER_PATH} finds ${SUPPORT_NAME} from any folder`,
    why: `${loaders[0]} loads it by a relative path, and the tests run from the folder that they are built into.`,
  };
  const parts = new Set(loaders.map((file) => (isModule(file) ? FOR_IMPORT : FOR_REQUIRE)));
  return [{ summary }, ...[...parts].map((runner) => ({ runner }))];
};
