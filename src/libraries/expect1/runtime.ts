// How the probes of --verify know expect@1's objects, and read its spies.
import { hasMembers, type LibraryRuntime } from '../../model/library/runtime';

export const runtime: LibraryRuntime = {
  isOwn: (value) =>
    hasMembers(value, 'actual', 'toExist', 'toBeA') || hasMembers(value, 'createSpy', 'restoreSpies', 'assert'),
  callsOf(spy) {
    if (typeof spy !== 'function' || !hasMembers(spy, '__isSpy', 'calls')) return undefined;
    // A view, since a copy for each assertion would cost as much as the spy has calls.
    return new Proxy(Reflect.get(spy, 'calls'), {
      get: (calls, key) => (typeof key === 'string' && /^\d/.test(key) ? calls[key]?.arguments : calls[key]),
    });
  },
};
