// Prints what the real Mocha makes of each case in a JSON file: its options, and the files that it would load.
const path = require('node:path');
const collectFiles = require('mocha/lib/cli/collect-files');
const { loadOptions } = require('mocha/lib/cli/options');

console.warn = console.error = () => {};
process.exit = () => {
  throw new Error('no files');
};

function filesOf({ _: spec, extension, recursive, sort, ignore = [], file = [] }) {
  try {
    const { files } = collectFiles({
      spec: spec.length > 0 ? spec : ['./test'],
      extension,
      recursive,
      sort,
      ignore,
      file,
    });
    return [...new Set(files.map((each) => path.relative('.', each)))];
  } catch (error) {
    if (error.message === 'no files') return [];
    throw error;
  }
}

const results = require(process.argv[2]).map(({ dir, args, variable }) => {
  process.chdir(dir);
  process.env.MOCHA_OPTIONS = variable;
  const options = loadOptions(args);
  return {
    tests: filesOf(options),
    timeLimit: Number(options.timeout),
    bail: Boolean(options.bail),
    forceExit: Boolean(options.exit),
    retries: options.retries ?? 0,
    setupModules: options.require ?? [],
    pattern: options.grep,
  };
});
process.stdout.write(JSON.stringify(results));
