// Preloaded, it has the command run from its separate modules, so that one of them can be replaced.
const bundled = require.resolve('../dist/command');
const main = (argv) => require('../dist/cli').main(argv);
require.cache[bundled] = { loaded: true, exports: { main } };
