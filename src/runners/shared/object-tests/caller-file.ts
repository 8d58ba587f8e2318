// Finds the test file that is defining a test, for a runner that does not say.
import { fileURLToPath } from 'node:url';

const FRAME = /(?:\(|at (?:async )?)((?:file:\/\/|\/|[A-Z]:\\).*?)(?:\?.*)?:\d+:\d+\)?$/;

/** The innermost file on the stack that is neither a package's nor this tool's. */
export function callerFile(): string {
  const frames = (new Error().stack ?? '').split('\n').flatMap((line) => FRAME.exec(line)?.[1] ?? []);
  const files = frames.map((place) => (place.startsWith('file:') ? fileURLToPath(place) : place));
  const isOwn = (file: string): boolean => /[\\/]node_modules[\\/]|[\\/]dist[\\/]runners[\\/]/.test(file);
  return files.find((file) => !isOwn(file)) ?? '';
}
