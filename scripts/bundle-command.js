// Bundles the command into dist/command/, as a few large files load quicker than hundreds of small ones.
// What src/ loads on demand stays in files of its own. The library and the shim run from the rest of dist/.
const fs = require('node:fs');
const path = require('node:path');
const { build } = require('rolldown');

const ROOT = path.join(__dirname, '..');
const SOURCES = path.join(ROOT, 'src');
const OUTPUT = path.join(ROOT, 'dist', 'command');

const LAZY_REQUIRE = /\brequire\('(\.[^']*)'\)/g;
const PATH_OF_SCRIPT = /\brequire\.resolve\('(\.[^']*)'\)/g;
/** What the bundler prints for `import()`: the module, or its file and then its place in that file. */
const PRINTED_IMPORT =
  /Promise\.resolve\(\)\.then\(\(\) => (require\("[^"]+"\)|[\w$.]+)\)(?:\.then\(\(n\) => n([\w$.]+)\))?/g;

/** A module's path from src/, or undefined if the name is only part of an example. */
function moduleNamed(name, from) {
  const base = path.resolve(path.dirname(from), name);
  const exists = fs.existsSync(`${base}.ts`) || fs.existsSync(path.join(base, 'index.ts'));
  return exists ? path.relative(SOURCES, base).replaceAll(path.sep, '/') : undefined;
}

/** The bundler splits only at `import()`. So a lazy `require` goes through it as one, and comes out as it was. */
const lazyRequires = {
  name: 'lazy-requires',
  transform: (code, file) =>
    code.replace(LAZY_REQUIRE, (call, name) => (moduleNamed(name, file) ? `import('${name}')` : call)),
  renderChunk(code, { fileName }) {
    const restored = code.replace(PRINTED_IMPORT, '$1$2');
    if (restored.includes('Promise.resolve().then(')) this.error(`${fileName}: a lazy require became a promise.`);
    return restored;
  },
};

/** The script of a child process is not bundled. */
const scriptPaths = {
  name: 'script-paths',
  transform: (code, file) =>
    code.replace(PATH_OF_SCRIPT, (call, name) => {
      const script = moduleNamed(name, file);
      return script ? `require.resolve('../${script}')` : call;
    }),
};

const bundle = () =>
  build({
    input: { index: path.join(SOURCES, 'cli/index.ts'), worker: path.join(SOURCES, 'project/workers/worker.ts') },
    cwd: ROOT,
    platform: 'node',
    external: (name) => !name.startsWith('.') && !path.isAbsolute(name),
    plugins: [lazyRequires, scriptPaths],
    transform: { target: 'es2023' },
    output: {
      dir: OUTPUT,
      cleanDir: true,
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      comments: false,
      // Every thread needs all of the engine, so that is one file.
      codeSplitting: { groups: [{ name: 'engine', test: /project[\\/]migrator/ }] },
    },
  });

/** For coverage, which must find each module in one place. */
function forwardToModules() {
  fs.rmSync(OUTPUT, { recursive: true, force: true });
  fs.mkdirSync(OUTPUT);
  fs.writeFileSync(path.join(OUTPUT, 'index.js'), "module.exports = require('../cli');\n");
}

if (process.argv.includes('--unbundled')) forwardToModules();
else void bundle();
