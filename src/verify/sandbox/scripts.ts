// The package's scripts as they run in the sandbox: their commands and their environment.
import { delimiter, join } from 'node:path';
import { setJson } from '../../packages/json-edit';
import { isRecord, parseManifest, scriptsOf, type Manifest } from '../../packages/package-view';
import { splitCommands, type Word } from '../../packages/commands/shell';
import { foldersUpFrom } from '.';

/** The script that holds `--test-command` in the sandbox, so that it is moved to the new runner like any other. */
export const GIVEN_SCRIPT = 'migrate-expect';

/** Programs that check the text of the files, which has probes in it, or that send results elsewhere. */
const BESIDE_THE_TESTS =
  /^(eslint|(semi|ts-)?standard|xo|jshint|jslint|jscs|tslint|prettier|biome|oxlint|coffeelint|flow|coveralls|codecov|codeclimate-test-reporter)$/;

function programOf(words: readonly Word[]): string {
  const program = words.find(({ value }) => !/^(\w+=|(npx|cross-env|env|node)$)/.test(value))?.value ?? '';
  return program.replace(/^.*[/\\]|\.c?js$/g, '');
}

const isBesideTheTests = (words: readonly Word[]): boolean => BESIDE_THE_TESTS.test(programOf(words));

/** The programs that `withTestsOnly` takes out of a script, and out of the scripts that it names. */
export function skippedIn(manifest: Manifest, name: string): string[] {
  const scripts = scriptsOf(manifest);
  const skipped = new Set<string>();
  // The loop also visits the names that it adds.
  const names = new Set([name]);
  for (const each of names) {
    for (const words of withHooks(manifest, each).flatMap((script) => splitCommands(script))) {
      if (isBesideTheTests(words)) skipped.add(programOf(words));
      else for (const { value } of words.slice(1)) if (scripts.has(value)) names.add(value);
    }
  }
  return [...skipped];
}

/** The text of a package.json whose scripts skip their linters and uploaders. */
export function withTestsOnly(text: string): string {
  for (const [name, script] of scriptsOf(parseManifest(text))) {
    const edited = splitCommands(script)
      .filter(isBesideTheTests)
      .reduceRight(
        (rest, words) => `${rest.slice(0, words[0]!.start)}node -e 0${rest.slice(words.at(-1)!.end)}`,
        script,
      );
    if (edited !== script) text = setJson(text, ['scripts', name], edited);
  }
  return text;
}

/** A script between those that run before and after it. A coverage gate is often in the last. */
function withHooks(manifest: Manifest, name: string): string[] {
  const scripts = scriptsOf(manifest);
  return [`pre${name}`, name, `post${name}`].flatMap((each) => scripts.get(each) || []);
}

export function commandFor(manifest: Manifest, name: string): string {
  const scripts = withHooks(manifest, name);
  const group = (script: string): string => (process.platform === 'win32' ? `(${script})` : `(${script}\n)`);
  return scripts.length === 1 ? scripts[0]! : scripts.map(group).join(' && ') || 'exit 0';
}

/** What a package manager gives a script of the package in that folder. `tools` goes first on the path. */
export function environmentFor(manifest: Manifest, name: string, folder: string, tools: string): NodeJS.ProcessEnv {
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith('npm_package_')));
  const pathKey = Object.keys(env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  const binaries = foldersUpFrom(folder).map((each) => join(each, 'node_modules', '.bin'));
  const config = Object.entries(isRecord(manifest.config) ? manifest.config : {});
  return {
    ...env,
    ...Object.fromEntries(config.map(([key, value]) => [`npm_package_config_${key}`, String(value)])),
    [pathKey]: [tools, ...binaries, env[pathKey]].join(delimiter),
    PWD: folder,
    INIT_CWD: folder,
    npm_lifecycle_event: name,
    npm_package_json: join(folder, 'package.json'),
    npm_package_name: manifest.name as string | undefined,
    npm_package_version: manifest.version as string | undefined,
  };
}
