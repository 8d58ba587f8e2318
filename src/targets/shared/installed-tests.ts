// An installed package may define tests itself, as mocha-eslint or a conformance suite does. They cannot be rewritten,
// so a setup file gives them what their old runner did.
import type { RunConfig } from '../../model/run/run-config';
import type { PackageView } from '../../packages/package-view';
import type { CodeFile } from '../../tooling/behaviour/code-file';
import { codeAt, dependencyFrom, entryOf, filesFrom } from '../../tooling/behaviour/dependencies';
import type { LoadedCode } from '../../tooling/behaviour/loaded-code';
import { printValue } from './config/print-value';

type Supply = NonNullable<RunConfig['suppliedGlobals']>;

/** Only a package that is named for tests, or for their runner, is read. */
const MAY_DEFINE_TESTS = /(^|[/-])(tests?\b|specs?\b|suite|conformance|compliance|abstract)/;
const MOST_FILES = 30;

const callOfGlobal = (names: string): RegExp => RegExp(`(?<![\\w$.]|function )(${names})\\((?![\\w$, ]*\\)\\s*\\{)`);
const DEFINES_TEST = callOfGlobal('it|specify');
const USES_OLD_API = RegExp(`${callOfGlobal('before|after|context|specify|fail').source}|\\bthis\\.(timeout|slow)\\(`);
const TAKES_DONE = /\b(it|(before|after)(Each|All))\((.*,\s*)?(async\s*)?(function\s*\w*\s*\(\w|\(\w+\)\s*=>|\w+\s*=>)/;

const textFor = (names: readonly string[], why: string): string => `// ${why}
// Here they get \`done\`, \`this.timeout\` and the names that they use.
const PACKAGES = ${printValue(names)};
const LONGEST_LIMIT = 2 ** 31 - 1;

let limit;
let failTest;
const testContext = { timeout() {}, slow() {} };
const suiteContext = {
  timeout(milliseconds) {
    limit = milliseconds || LONGEST_LIMIT;
  },
  slow() {},
};

function isCalledByPackage(trap) {
  const trace = {};
  Error.captureStackTrace(trace, trap);
  const caller = (trace.stack.split('\\n')[1] || '').replace(/\\\\/g, '/');
  return PACKAGES.some((name) => caller.includes(\`/node_modules/\${name}/\`));
}

function suiteArguments([title, body]) {
  const inherited = limit;
  const define = () => {
    const outer = limit;
    limit = inherited;
    body.call(suiteContext);
    limit = outer;
  };
  return [title, define];
}

function testArguments(args) {
  const at = args.findIndex((argument) => typeof argument === 'function');
  if (at < 0) return args;
  const [body, ownLimit] = args.slice(at);
  const run = () =>
    new Promise((resolve, reject) => {
      const done = (error) => (error ? reject(error) : resolve());
      done.fail = (reason) => reject(reason instanceof Error ? reason : new Error(reason));
      failTest = done.fail;
      Promise.resolve(body.call(testContext, done)).then(() => body.length === 0 && resolve(), reject);
    });
  // A limit cannot be raised once the test runs.
  const setsLimit = /\\.timeout\\(/.test(body);
  return [...args.slice(0, at), run, ownLimit || (setsLimit ? LONGEST_LIMIT : limit)];
}

function adapt(names, adaptArguments) {
  function apply(define, self, args) {
    return Reflect.apply(define, self, isCalledByPackage(apply) ? adaptArguments(args) : args);
  }
  const adapted = new Proxy(globalThis[names[0]], { apply });
  for (const name of names) globalThis[name] = adapted;
}

const hookArguments = (args) => testArguments(args.slice(typeof args[0] === 'string' ? 1 : 0));

adapt(['describe', 'context'], suiteArguments);
adapt(['it', 'specify'], testArguments);
adapt(['beforeAll', 'before'], hookArguments);
adapt(['afterAll', 'after'], hookArguments);
adapt(['beforeEach'], hookArguments);
adapt(['afterEach'], hookArguments);
globalThis.fail = (reason) => failTest(reason);
`;

function definersIn(view: PackageView, specifier: string): { name: string; files: CodeFile[] } | [] {
  const dependency = dependencyFrom(view.dir, specifier);
  // A linked package is the project's own, and is migrated.
  const entry = dependency?.dir.includes('node_modules') ? entryOf(dependency, specifier) : undefined;
  const files = entry ? filesFrom(entry, MOST_FILES).map(codeAt) : [];
  const definers = files.filter((file) => file.has(DEFINES_TEST));
  return definers.length > 0 ? { name: dependency!.name, files: definers } : [];
}

export function installedTests(
  { view, run, code }: { view: PackageView; run: RunConfig; code: LoadedCode },
  { hasDone }: { hasDone: boolean },
): Supply | undefined {
  const isNamedSo = (name: string): boolean =>
    MAY_DEFINE_TESTS.test(name) || name.includes(`${run.runnerTitle.toLowerCase()}-`);
  const loads = code.packageLoads.filter(({ file, specifier }) => isNamedSo(specifier) && code.isTestSide(file));
  const needing = [...new Set(loads.map(({ specifier }) => specifier))]
    .flatMap((specifier) => definersIn(view, specifier))
    .filter(({ files }) => files.some((file) => file.has(USES_OLD_API) || (!hasDone && file.has(TAKES_DONE))));
  if (needing.length === 0) return undefined;
  const names = [...new Set(needing.map(({ name }) => name))];
  const why = `The tests in ${names.join(' and ')} are written for ${run.runnerTitle}.`;
  const text = textFor(names, why);
  return { name: 'installed-tests', what: 'adapts the tests that an installed package defines', why, text };
}
