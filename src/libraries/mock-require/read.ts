// Reads the calls of mock-require. Its names are relative to the file that calls it.
import { js } from '../../code/code';
import type { Trace } from '../../model/library/bindings';
import type { Context, LibraryResult } from '../../model/site';
import { exportsOf, readCalls, type CallRule } from '../shared/module-mocks/calls';
import { moduleNamed, specifierIn } from '../shared/module-mocks/project-modules';

export const libraryExports = exportsOf(['mock-require']);

const RULES = new Map<string, CallRule>([
  [
    'mock-require',
    {
      rule: 'mock',
      arity: 2,
      read: ([name, value], context) => ({
        kind: 'mock',
        modules: [moduleNamed(name!, context)],
        // A string names the module that takes its place.
        value: specifierIn(value, context.file) === undefined ? value! : js`require(${value!})`,
      }),
    },
  ],
  [
    'mock-require.stop',
    { rule: 'stop', arity: 1, read: ([name], context) => ({ kind: 'unmock', modules: [moduleNamed(name!, context)] }) },
  ],
  ['mock-require.stopAll', { rule: 'stop', arity: 0, read: () => ({ kind: 'unmockAll' }) }],
  [
    'mock-require.reRequire',
    {
      rule: 'reRequire',
      arity: 1,
      read: ([name], context) => ({ kind: 'reload', module: moduleNamed(name!, context) }),
    },
  ],
]);

export const read = (context: Context, trace: Trace): LibraryResult =>
  readCalls({ dialect: 'mock-require', readings: [] }, RULES, context, trace);
