// All that the probes know of the old libraries' objects.

const has = (value: unknown, ...names: string[]): boolean =>
  Object(value) === value && names.every((name) => name in (value as object));

/** By what `expect(value)` returns, or by the object whose methods assert. */
const MARKS: Partial<Record<string, (value: unknown) => boolean>> = {
  expect1: (value) => has(value, 'actual', 'toExist', 'toBeA') || has(value, 'createSpy', 'restoreSpies', 'assert'),
  chai: (value) => has(value, '__flags', 'assert') || has(value, 'isTrue', 'lengthOf', 'closeTo', 'typeOf'),
  moodswing: (value) => has(value, 'to', 'beEqual'),
};

export const belongsTo = (dialect: string, value: unknown): boolean => !!MARKS[dialect]?.(value);

interface LegacySpy {
  calls: { arguments: unknown[] }[];
}

/** A spy of expect@1 as the Jest mock that it will be. Anything else comes back as it is. */
export function asMock(spy: unknown): unknown {
  if (typeof spy !== 'function' || !has(spy, '__isSpy', 'calls')) return spy;
  const calls = new Proxy((spy as unknown as LegacySpy).calls, {
    get: (records, key) =>
      typeof key === 'string' && /^\d/.test(key) ? records[Number(key)]?.arguments : Reflect.get(records, key),
  });
  return { _isMockFunction: true, getMockName: () => 'spy', mock: { calls } };
}
