/**
 * Remembers what `compute` gives for each object, on the object itself. A WeakMap would hold its values through minor
 * collections, and so push each file's whole tree into the old generation.
 */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const slot = Symbol();
  return (key) => {
    const known = (key as { [slot]?: Value })[slot];
    if (known !== undefined) return known;
    if (!(slot in key)) Object.defineProperty(key, slot, { value: compute(key), configurable: true });
    return (key as { [slot]: Value })[slot];
  };
}
