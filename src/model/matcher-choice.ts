import type { OutputOptions, TargetApi } from '../code/target-api';
import type { Place } from './library/bindings';

/** The matchers that a file's new code may use. Unless the user says, extended ones where the project has them. */
export function matchersFor(
  { matchers, globals }: Partial<OutputOptions>,
  { extendedMatchers }: TargetApi,
  { file, packageInfo }: Place,
): OutputOptions['matchers'] {
  // Their types extend only the global `expect`.
  if (!extendedMatchers || (file.isTypeScript && globals === 'import')) return 'plain';
  return matchers ?? (packageInfo.isDeclared(extendedMatchers) ? 'extended' : 'plain');
}
