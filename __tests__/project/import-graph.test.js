const { ImportGraph } = require('../../src/packages/local-imports');

test('the graph of imports follows circles, and reads nothing again for a second question', () => {
  const files = {
    'test/a.js': "require('../src');",
    'test/b.js': "import '../src/parse.js';",
    'src/index.js': "require('./parse'); require('./missing'); require('../node_modules/x');",
    'src/parse.ts': "import { name } from './index';",
    'node_modules/x.js': '',
  };
  const read = jest.fn((file) => files[file]);
  const graph = new ImportGraph({ dir: process.cwd(), read });

  expect([...graph.reachedFrom(['test/a.js'])]).toEqual(['test/a.js', 'src/index.js', 'src/parse.ts']);
  expect([...graph.reachedFrom(['test/b.js'])]).toEqual(['test/b.js', 'src/parse.ts', 'src/index.js']);
  read.mockClear();
  expect(graph.reachedFrom(['test/a.js', 'test/b.js']).size).toBe(4);
  expect(read).not.toHaveBeenCalled();
});
