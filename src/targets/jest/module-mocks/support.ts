// The text of jest.modules.cjs. A project gets the opening, and those parts that its tests use.
import { TYPES_PART } from '../../../code/module-mocks';

export const SUPPORT_NAME = 'jest.modules.cjs';
const TYPES_NAME = 'jest.modules.d.cts';

const OPENING = String.raw`/* istanbul ignore file */
// Lets a test mock or reload one module while the others stay the instances that it already holds.
// jest.resetModules() forgets them all, so those to keep are handed back through jest.doMock().
const { readFileSync } = jest.requireActual('fs');
const { createRequire } = jest.requireActual('module');
const path = jest.requireActual('path');

// Modules by file, and factories by file or name: for every module, and for the one being loaded.
const state = { loaded: new Map(), mocks: new Map(), stubs: new Map(), isUsed: true, marker: module };
const routed = new Set();
jest.doMock(__filename, () => exports);

// The marker is gone once a test calls jest.resetModules() or jest.isolateModules() itself.
const isIntact = () => require.cache[__filename] === state.marker;

function resolve(name, from = __filename) {
  try {
    return createRequire(from).resolve(name).replace(/^node:/, '');
  } catch (error) {
    if (typeof name !== 'string') throw error;
    return name.startsWith('.') ? path.resolve(path.dirname(from), name) : name;
  }
}
exports.resolve = resolve;

function route(id) {
  if (routed.has(id)) return;
  routed.add(id);
  const factory = () => {
    state.isUsed = true;
    const mock = state.stubs.get(id) || state.mocks.get(id);
    const result = mock ? mock() : actual(id);
    // Jest keeps the result, also if the modules were reset while it was made.
    state.isUsed = true;
    return result;
  };
  jest.doMock(id, factory, { virtual: true });
}

function actual(id) {
  if (isIntact() && state.loaded.has(id)) return state.loaded.get(id).exports;
  const load = () => jest.requireActual(id);
  return state.stubs.size > 0 ? withStubs(new Map(), load) : load();
}

// Takes over what Jest has loaded, so that the next require() sees any change to the state.
function sync() {
  const files = Object.keys(require.cache).filter((file) => file !== __filename);
  if (!isIntact()) state.loaded.clear();
  else if (files.length === 0 && !state.isUsed) return;
  for (const file of files) state.loaded.set(file, require.cache[file]);
  files.forEach(route);
  jest.resetModules();
  // A copy of this file is the marker, and the module.parent of what is loaded from here.
  jest.requireActual(__filename);
  jest.doMock(__filename, () => exports);
  Object.assign(state, { marker: require.cache[__filename], isUsed: false });
}

function withStubs(stubs, load) {
  const outer = state.stubs;
  sync();
  state.stubs = stubs;
  try {
    return load();
  } finally {
    sync();
    state.stubs = outer;
  }
}
`;

/** Each part starts with a line by which it is found in a file that has it already. */
const PARTS: Record<string, { needs?: string; text: string }> = {
  dependencies: {
    text: String.raw`function dependenciesOf(file) {
  const loads = readFileSync(file, 'utf8').matchAll(/\b(?:require|from|import)[\s(]*['"]([^'"\n]+)['"]/g);
  return [...loads].map(([, name]) => resolve(name, file));
}
`,
  },
  mock: {
    text: `// Mocks for every module that requires them. Unlike with jest.doMock(), a later one replaces an earlier one.
const registered = state.mocks;
exports.mock = (names, value) => {
  sync();
  for (const id of [names].flat().map((name) => resolve(name))) {
    registered.set(id, () => value);
    route(id);
  }
};
exports.unmock = (names) => {
  sync();
  for (const name of [names].flat()) registered.delete(resolve(name));
};
exports.unmockAll = () => exports.unmock([...registered.keys()]);
`,
  },
  start: {
    needs: 'mock',
    text: `// Mocks are off after stop() and until start(). A clean cache sets the loaded modules aside meanwhile.
let started;
exports.start = ({ cleanCache } = {}) => {
  if (started) return;
  sync();
  started = { loaded: state.loaded };
  Object.assign(state, { mocks: registered, loaded: cleanCache ? new Map() : state.loaded });
};
exports.stop = () => {
  sync();
  Object.assign(state, started, { mocks: new Map() });
  started = undefined;
};
`,
  },
  cache: {
    text: `// Like require.cache, which Jest does not let a test change.
function loaded() {
  sync();
  return state.loaded;
}
exports.cache = new Proxy(Object.create(null), {
  get: (_, file) => loaded().get(file),
  has: (_, file) => loaded().has(file),
  ownKeys: () => [...loaded().keys()],
  getOwnPropertyDescriptor: (_, file) =>
    loaded().has(file) ? { value: loaded().get(file), enumerable: true, configurable: true } : undefined,
  set(_, file, entry) {
    if (entry) loaded().set(file, entry);
    else loaded().delete(file);
    route(file);
    return true;
  },
  deleteProperty(_, file) {
    loaded().delete(file);
    if (path.isAbsolute(file)) route(file);
    return true;
  },
});
`,
  },
  forgetAll: {
    text: `exports.forgetAll = () => {
  sync();
  state.loaded.clear();
};
`,
  },
  forgetTree: {
    needs: 'dependencies',
    text: `// Forgets a module and all that it requires.
exports.forgetTree = (name) => {
  sync();
  const files = [resolve(name)];
  for (const file of files) if (state.loaded.delete(file)) files.push(...dependenciesOf(file));
};
`,
  },
  reload: {
    text: `exports.reload = (name) => {
  sync();
  state.loaded.delete(resolve(name));
  route(resolve(name));
  return require(name);
};
`,
  },
  loader: {
    needs: 'dependencies',
    text: String.raw`// A stub gets what it lacks from the real module.
function fillIn(stub, real) {
  if (Object(stub) !== stub || Object(real) !== real) return;
  for (const key of Object.getOwnPropertyNames(real)) {
    if (!Object.hasOwn(stub, key)) Object.defineProperty(stub, key, Object.getOwnPropertyDescriptor(real, key));
  }
  if (typeof stub === 'function' && typeof real === 'function') fillIn(stub.prototype, real.prototype);
}

// A stub of null stands for a module that is not there.
function factoryOf(id, stub, callThru) {
  const factory = () => {
    factory.wasCalled = true;
    if (stub === null) throw Object.assign(new Error('Cannot find module ' + id), { code: 'MODULE_NOT_FOUND' });
    if (Object.hasOwn(stub, '@noCallThru') ? !stub['@noCallThru'] : callThru) fillIn(stub, actual(id));
    return stub;
  };
  return factory;
}

// For each file, the stubs that it has yet to require. They stay mocked until it is loaded again.
const pending = new Map();

// Loads a new copy of a file. Only its own requires get the stubs, unless they are marked '@global'.
function loadWith(file, given, { callThru, preserveCache }) {
  sync();
  for (const id of pending.get(file) || []) state.mocks.delete(id);
  const { loaded, mocks } = state;
  const previous = loaded.get(file);
  const stubs = new Map();
  for (const [name, stub] of Object.entries(given)) {
    if (stub === undefined) throw new TypeError('This stub is undefined: ' + name);
    const id = resolve(name, file);
    stubs.set(id, factoryOf(id, stub, callThru));
    if (stub && (Object.hasOwn(stub, '@global') || Object.hasOwn(stub, '@runtimeGlobal'))) {
      Object.assign(state, { loaded: new Map(), mocks: new Map(state.mocks).set(id, stubs.get(id)) });
    }
  }
  const dependencies = dependenciesOf(file);
  [...dependencies, ...stubs.keys()].forEach(route);
  try {
    return withStubs(stubs, () => jest.requireActual(file));
  } finally {
    Object.assign(state, { loaded, mocks });
    for (const id of preserveCache ? [file] : [file, ...stubs.keys()]) loaded.delete(id);
    if (preserveCache && previous) loaded.set(file, previous);
    const unused = dependencies.filter((id) => stubs.has(id) && !stubs.get(id).wasCalled);
    for (const id of unused) mocks.set(id, stubs.get(id));
    pending.set(file, unused);
  }
}

// Gives a function (name, stubs). The name is relative to the caller, and those of the stubs to that module.
exports.loaderFor = (caller, match = (stubs) => stubs) => {
  const settings = { callThru: true, preserveCache: true };
  const load = (name, stubs) => {
    const file = createRequire(caller).resolve(name);
    return loadWith(file, match(stubs, file), settings);
  };
  const setting = (key, value) => () => {
    settings[key] = value;
    return load;
  };
  return Object.assign(load, {
    load,
    callThru: setting('callThru', true),
    noCallThru: setting('callThru', false),
    preserveCache: setting('preserveCache', true),
    noPreserveCache: setting('preserveCache', false),
  });
};
`,
  },
  asWritten: {
    needs: 'dependencies',
    text: String.raw`// For loaderFor: a stub serves only the requires that spell its name alike, whichever file they lead to.
exports.asWritten = (stubs, file) => {
  const { existsSync } = jest.requireActual('fs');
  const isScript = (id) => path.isAbsolute(id) && /\.[cm]?[jt]sx?$/.test(id) && existsSync(id);
  const matched = {};
  for (const [name, stub] of Object.entries(stubs)) {
    const files = new Set([file]);
    if (stub && (Object.hasOwn(stub, '@global') || Object.hasOwn(stub, '@runtimeGlobal'))) {
      for (const each of files) for (const id of dependenciesOf(each).filter(isScript)) files.add(id);
    }
    const users = [...files].filter((each) => readFileSync(each, 'utf8').split(/['"]/).includes(name));
    for (const each of users) matched[resolve(name, each)] = stub;
    // The file may compute the name.
    if (users.length === 0 && !dependenciesOf(file).includes(resolve(name, file))) matched[name] = stub;
  }
  return matched;
};
`,
  },
};

const TYPES = `/* eslint-disable */
// The types of ${SUPPORT_NAME}, which holds those of these functions that the tests use.
export interface Loader {
  <T = any>(name: string, stubs: any): T;
  load<T = any>(name: string, stubs: any): T;
  callThru(): Loader;
  noCallThru(): Loader;
  preserveCache(): Loader;
  noPreserveCache(): Loader;
}
export function loaderFor(caller: string, match?: typeof asWritten): Loader;
export function asWritten(stubs: any, file: string): any;
export function resolve(name: string, from?: string): string;
export function mock(names: string | string[], value: unknown): void;
export function unmock(names: string | string[]): void;
export function unmockAll(): void;
export function start(options?: { cleanCache?: unknown }): void;
export function stop(): void;
export function forgetAll(): void;
export function forgetTree(name: string): void;
export function reload<T = any>(name: string): T;
export const cache: Record<string, any>;
`;

/** A file that is there already keeps its text, and gains the parts that it lacks. */
export function supportFiles(
  parts: ReadonlySet<string>,
  read: (name: string) => string | undefined,
): Map<string, string> {
  const wanted = new Set([...parts].flatMap((part) => [part, PARTS[part]?.needs]));
  const start = read(SUPPORT_NAME) ?? OPENING;
  const missing = Object.entries(PARTS)
    .filter(([name, { text }]) => wanted.has(name) && !start.includes(text.slice(0, text.indexOf('\n'))))
    .map(([, { text }]) => text);
  const files = new Map([[SUPPORT_NAME, [start, ...missing].join('\n')]]);
  return parts.has(TYPES_PART) ? files.set(TYPES_NAME, read(TYPES_NAME) ?? TYPES) : files;
}
