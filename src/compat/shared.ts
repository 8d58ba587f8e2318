/**
 * One value per global object, which under Jest means one per test file. Jest evaluates a module again after
 * `resetModules()`, and once more in its internal registry, and every copy must see the same settings and spies.
 */
export function shared<T>(name: string, create: () => T): T {
  const key = Symbol.for(`migrate-expect.compat.${name}`);
  if (!Object.hasOwn(globalThis, key)) Object.defineProperty(globalThis, key, { value: create() });
  return Reflect.get(globalThis, key) as T;
}
