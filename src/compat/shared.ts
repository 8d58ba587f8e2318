const KEY = Symbol.for('migrate-expect.compat');

/**
 * One value per global object, which under Jest means one per test file. Jest evaluates a module again after
 * `resetModules()`, and once more in its internal registry, and every copy must see the same settings and spies.
 */
export function shared<T>(name: string, create: () => T): T {
  // A Map, because Jest 30 reads and deletes the properties of each global after a test file, and warns on the way.
  if (!Object.hasOwn(globalThis, KEY)) Object.defineProperty(globalThis, KEY, { value: new Map() });
  const values: Map<string, T> = Reflect.get(globalThis, KEY);
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as T;
}
