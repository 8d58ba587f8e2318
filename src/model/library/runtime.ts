// What the probes of `--verify` know of an old library's objects. It is loaded into the test's process, so keep it light.

export interface LibraryRuntime {
  /** Whether this is what its `expect(value)` returns, or an object whose methods are its assertions. */
  isOwn(value: unknown): boolean;
  /** The arguments of each call of one of its spies. Undefined for any other value. */
  callsOf?(value: unknown): readonly unknown[][] | undefined;
}

export const hasMembers = (value: unknown, ...names: string[]): boolean =>
  Object(value) === value && names.every((name) => name in (value as object));
