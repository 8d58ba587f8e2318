// Which packages a shell command or a CI config starts or loads. A word that only stands in it is no use.
import { isRecord } from '../package-view';
import { splitCommands } from './shell';

const PRINTS = /^[@-]*(echo|printf)$/;
const LOADING_FLAG = /^(-r|-R|-u|--(require|import|loader|experimental-loader|reporter|ui|compilers))$/;
const INSTALLED_PATH = /node_modules\/(?:\.bin\/)?((?:@[\w.-]+\/)?[\w.-]+)|bin[)`}]?\/([\w-]+)$/gi;
/** The keys under which CI services, task runners and compose files hold commands, or configs hold modules. */
const COMMAND_KEY = /script|^run|command|cmd|^test|^(before|after)|install|entry|exec|^override$|require|plugins/i;

/** `chai` for `chai/register-should`. */
export function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The packages and commands that a text reaches by a path into node_modules or a folder of commands. */
export const namesInPaths = (text: string): string[] =>
  [...text.matchAll(INSTALLED_PATH)].map((match) => match[1] ?? match[2]!);

function namesInWord(word: string, previous: string): string[] {
  const [, flag = previous, value = ''] = /^(?:([\w-]+)[:?]?=)?[@-]?(.*)$/s.exec(word.replace(/^@(?=.*\/)/, '@@'))!;
  if (LOADING_FLAG.test(flag)) return [packageOf(value.replace(/^\w+:/, '')), ...namesInPaths(value)];
  // A command within quotes, as in `sh -c "…"` or `NODE_OPTIONS="…"`.
  if (/\s/.test(value)) return namesInCommands(value.replace(/^\$\(|^`|[)`]$/g, ''));
  return /^[\w.-]+(@[^/]+)?$/.test(value) ? [value.replace(/@.*/, '')] : namesInPaths(value);
}

export function namesInCommands(script: string): string[] {
  return splitCommands(script.replace(/^\s*#.*$/gm, ''))
    .map((words) => words.map(({ value }) => value))
    .filter(([program]) => !PRINTS.test(program!))
    .flatMap((words) => words.flatMap((word, index) => namesInWord(word, words[index - 1] ?? '')));
}

function commandsIn(value: unknown, isCommand: boolean): string[] {
  if (typeof value === 'string') return isCommand ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((item) => commandsIn(item, isCommand));
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, item]) =>
    commandsIn(item, key !== 'name' && (COMMAND_KEY.test(key) || (isCommand && key !== 'steps'))),
  );
}

export function namesInYaml(text: string): string[] {
  const { parseAllDocuments } = require('yaml') as typeof import('yaml');
  try {
    return parseAllDocuments(text).flatMap((document) => commandsIn(document.toJS(), false).flatMap(namesInCommands));
  } catch {
    return namesInCommands(text);
  }
}
