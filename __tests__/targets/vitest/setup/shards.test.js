// The sequencer that keeps the old order has all that Vitest asks of one.
const { projectOf } = require('./project');

test('--shard divides the files', () => {
  const files = ['a', 'b', 'c'].map((name) => [`test/${name}.js`, `it('${name}', () => {});\n`]);
  const project = projectOf('mocha', Object.fromEntries(files));
  project.migrate();
  expect(project.read('vitest.config.js')).toContain('sequencer');
  const titlesIn = (shard) =>
    project
      .results('test', `--shard=${shard} --reporter=json --outputFile=../results.json`)
      .results.testResults.map(({ assertionResults: [{ title }] }) => title);
  expect([titlesIn('1/2'), titlesIn('2/2')]).toEqual([['a', 'c'], ['b']]);
}, 60_000);
