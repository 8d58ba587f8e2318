// Joins the settings that several parts of a set-up ask for.
import { isRecord, toList, unique } from '../../../packages/package-view';

export type Settings = Record<string, unknown>;

function mergeValues(first: unknown, second: unknown): unknown {
  if (Array.isArray(first) && Array.isArray(second)) return unique([...first, ...second]);
  return isRecord(first) && isRecord(second) ? { ...first, ...second } : second;
}

/** Lists and objects are joined, in order. Of two other values the later one counts. */
export function mergeSettings(...configs: (Settings | undefined)[]): Settings {
  const merged: Settings = {};
  for (const [key, value] of configs.flatMap((config) => Object.entries(config ?? {})))
    merged[key] = mergeValues(merged[key], value);
  return merged;
}

/** The entries of a list or an object that are not there, or any other value if it differs. */
export function missingPart(wanted: unknown, present: unknown): unknown {
  if (Array.isArray(wanted)) {
    const missing = wanted.filter((item) => !toList(present).includes(item));
    return missing.length > 0 ? missing : undefined;
  }
  if (!isRecord(wanted)) return wanted === present ? undefined : wanted;
  const missing = Object.entries(wanted).filter(([key]) => !isRecord(present) || !(key in present));
  return missing.length > 0 ? Object.fromEntries(missing) : undefined;
}
