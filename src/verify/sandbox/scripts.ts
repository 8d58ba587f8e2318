// The package's scripts as they run in the sandbox: their commands and their environment.
import { delimiter, join } from 'node:path';
import { setJson } from '../../packages/json-edit';
import { isRecord, parseManifest, scriptsOf, type Manifest } from '../../packages/package-view';
import { splitCommands, type Word } from '../../packages/shell';
import { foldersUpFrom } from '.';

/** The script that holds `--test-command` in the sandbox, so that it is moved to the new runner like any other. */
export const GIVEN_SCRIPT = 'migrate-expect';

/** Programs that check the text of the files, which has probes in it, or that send results elsewhere. */
const BESIDE_THE_TESTS =
  /^(eslint|(semi|ts-)?standard|xo|jshint|jslint|jscs|tslint|prettier|biome|oxlint|coffeelint|flow|coveralls|codecov|codeclimate-test-reporter)$/;

function isBesideTheTests(words: readonly Word[]): boolean {
  const program = words.find(({ value }) => !/^(\w+=|(npx|cross-env|env|node)$)/.test(value))?.value ?? '';
  return BESIDE_THE_TESTS.test(program.replace(/^.*[/\\]|\.c?js$/g, ''));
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

/** The shell command for a script and the one that runs before it. What runs after it has no say in the outcomes. */
export function commandFor(manifest: Manifest, name: string): string {
  const scripts = scriptsOf(manifest);
  const [before, own = ''] = [scripts.get(`pre${name}`), scripts.get(name)];
  const group = (script: string): string => (process.platform === 'win32' ? `(${script})` : `(${script}\n)`);
  return before ? `${group(before)} && ${group(own)}` : own;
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
