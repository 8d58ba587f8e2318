// Prints a Jest config.
export interface JestConfig {
  testMatch?: string[];
  setupFilesAfterEnv?: string[];
  testTimeout?: number;
  transform?: Record<string, unknown>;
  [setting: string]: unknown;
}

/** The longest delay that a timer takes. Jest has no way to switch its limit off. */
export const NO_TIME_LIMIT = 2 ** 31 - 1;

/** As a pattern of paths to ignore. */
export const EVERY_FILE = '<rootDir>';

const WIDTH = 100;

function printKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : printValue(key, '');
}

function printValue(value: unknown, indent: string, room = WIDTH): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = `${indent}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const label = Array.isArray(value) ? '' : `${printKey(key)}: `;
    return label + printValue(item, inner, WIDTH - inner.length - label.length);
  });
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const padding = Array.isArray(value) || items.length === 0 ? '' : ' ';
  const line = open + padding + items.join(', ') + padding + close;
  if (line.length < room && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}${close}`;
}

export function printSetting(key: string, value: unknown): string {
  return `${key}: ${printValue(value, '  ', WIDTH - key.length - 4)}`;
}

function commentOn(key: string, value: unknown): string | undefined {
  if (key === 'maxWorkers' && value === 1)
    return 'One file at a time. Remove this if they share no port, file or database.';
  if (key === 'testTimeout' && value === NO_TIME_LIMIT) return 'No time limit.';
  if (key === 'coveragePathIgnorePatterns' && String(value) === EVERY_FILE)
    return 'The project instruments its code itself, so Jest only gathers the counts.';
  if (key === 'coverageReporters' && (value as unknown[]).some(Array.isArray))
    return "The last one leaves the counts for nyc's own commands.";
  return key === 'transform' && Object.keys(value as object).length === 0
    ? 'Files run as they are, without Babel.'
    : undefined;
}

export function printJestConfig(config: JestConfig): string {
  const lines = Object.entries(config).flatMap(([key, value]) => {
    const comment = commentOn(key, value);
    return [...(comment ? [`  // ${comment}`] : []), `  ${printSetting(key, value)},`];
  });
  return ["/** @type {import('jest').Config} */", 'module.exports = {', ...lines, '};', ''].join('\n');
}

/** A transformer, as Jest's config names it. */
export const withOptions = (name: string, options: object): unknown =>
  Object.keys(options).length ? [name, options] : name;
