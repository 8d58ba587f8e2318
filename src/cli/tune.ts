import { setFlagsFromString } from 'node:v8';

/** Suits V8 to a short run over many trees that each die soon. The library leaves its host's V8 alone. */
export function tuneV8(): void {
  // A large file outlives a minor collection, and V8 would then put the nodes of every later file in the old generation.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Deep inlining takes the compiler longer than it ever saves here.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
