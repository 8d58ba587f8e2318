// The time that diffs add to migrating some texts: built from the edits, and by the `diff` package from the two texts.
const { createTwoFilesPatch } = require('diff');
const { migrateSource } = require('../dist');

function secondsFor(files, job) {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    for (const [path, text] of files) job(path, text);
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

function diffCosts(allFiles) {
  const files = [...allFiles].filter(([path]) => path.endsWith('.js'));
  return {
    without: secondsFor(files, (path, text) => migrateSource(text, { path })),
    own: secondsFor(files, (path, text) => migrateSource(text, { path, diff: true })),
    library: secondsFor(files, (path, text) =>
      createTwoFilesPatch(path, path, text, migrateSource(text, { path }).code),
    ),
  };
}

module.exports = { diffCosts };
