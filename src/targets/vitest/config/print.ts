// Prints a Vitest config.
import type { Settings } from '../../shared/config/merge';
import { printSetting } from '../../shared/config/print-value';

export interface VitestConfig {
  /** What stands under `test`. */
  settings: Settings;
  /** What stands beside it. */
  viteSettings: Settings;
  /** Top-level code that the settings use. */
  declarations: string[];
}

const COMMENTS: Record<string, string> = {
  isolate: 'The files run in turn, and share their modules and globals.',
  passWithNoTests: 'A file or a suite may define no test.',
  onUnhandledError: 'A rejection that nothing handles does not fail the run. Remove this to be stricter.',
  experimental: 'Node loads the files, and not Vite. Remove this to use vi.mock.',
};

export function printConfig({ settings, viteSettings, declarations }: VitestConfig, isModule: boolean): string {
  const lines = Object.entries(settings).flatMap(([key, value]) => [
    ...(COMMENTS[key] ? [`    // ${COMMENTS[key]}`] : []),
    `    ${printSetting(key, value, '    ')},`,
  ]);
  const config = [
    "/** @type {import('vitest/config').ViteUserConfig} */",
    `${isModule ? 'export default' : 'module.exports ='} {`,
    ...Object.entries(viteSettings).map(([key, value]) => `  ${printSetting(key, value)},`),
    ...['  test: {', ...lines, '  },'],
    '};',
  ];
  return `${[...declarations, config.join('\n')].join('\n\n')}\n`;
}
