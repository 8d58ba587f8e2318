// Test files that use the mockers, and the modules that they load from SRC.

const SOURCES = {
  'transport.js': "exports.send = () => 'real';\nexports.name = () => 'smtp';\n",
  'errors.js': 'exports.Bounce = class extends Error {};\n',
  'audit.js': "const transport = require('./transport');\nexports.send = () => transport.send();\n",
  'mailer.js': `const os = require('os');
const transport = require('./transport');
const audit = require('./audit');
const errors = require('./errors');
module.exports = { os, transport, audit, errors, send: () => transport.send() };
`,
  'plain.js': "const transport = require('./transport');\nexports.send = () => transport.send();\n",
  'lazy.js': "exports.send = () => require('./transport').send();\n",
  'optional.js': "try { exports.found = require('./errors'); } catch (error) { exports.code = error.code; }\n",
  'generated.js': "exports.values = [require('./not-built'), require('not-installed')];\n",
  'server.js': "require('./transport');\nexports.listens = !module.parent;\n",
  'mode.js': 'module.exports = process.env.APP_MODE;\n',
  'fake.js': "exports.send = () => 'substitute';\n",
  'private.js': 'let limit = 3;\nexports.limit = () => limit;\n',
  'constant.js': 'const limit = 3;\nexports.limit = () => limit;\n',
  'broken.js': "require('./audit');\nthrow new Error('broken');\n",
};

const HELPERS = {
  'test/support/setup.js': "global.$require = require('proxyquire');\n",
  'test/support/load.js': `const proxyquire = require('proxyquire');
proxyquire.noCallThru();
module.exports = (name, stubs) => proxyquire.load('../../src/helper/' + name, stubs);
`,
};

const PROXYQUIRE = "const proxyquire = require('proxyquire');";
const MOCKERY = "const mockery = require('mockery');";
const MOCK_REQUIRE = "const mock = require('mock-require');";

const CASES = {
  'call-through': {
    head: PROXYQUIRE,
    body: `
  const stub = { send: () => 'fake' };
  const mailer = proxyquire('SRC/mailer', { './transport': stub, os: { platform: () => 'plan9' } });
  it('uses the stub', () => assert.equal(mailer.send(), 'fake'));
  it('fails on the real one', () => assert.equal(mailer.send(), 'real'));
  it('fills in the rest', () => assert.deepEqual([mailer.transport.name(), mailer.os.EOL], ['smtp', require('os').EOL]));
  it('stubs no other module', () => assert.equal(mailer.audit.send(), 'real'));
  it('shares the others', () => assert.strictEqual(mailer.errors, require('SRC/errors')));
  it('leaves the plain module', () => assert.equal(require('SRC/mailer').send(), 'real'));
  it('puts the plain module back', () => {
    const plain = require('SRC/mailer');
    assert.notStrictEqual(proxyquire('SRC/mailer', {}), plain);
    assert.strictEqual(require('SRC/mailer'), plain);
  });
  it('sees a later change', () => { stub.send = () => 'later'; assert.equal(mailer.send(), 'later'); });
  it('takes another stub', () => assert.equal(proxyquire('SRC/mailer', { './transport.js': { send: () => 2 } }).send(), 2));
  it('has a parent', () => assert.equal(proxyquire('SRC/server', { './transport': {} }).listens, false));
  it('recovers from a module that throws', () => {
    assert.throws(() => proxyquire('SRC/broken', { './audit': { send: 1 } }), /broken/);
    assert.equal(require('SRC/audit').send(), 'real');
  });`,
  },
  flags: {
    head: PROXYQUIRE,
    body: `
  it('a stub that calls through serves one load', () => {
    proxyquire('SRC/plain', { './transport': { send: () => 'fake' } });
    assert.equal(proxyquire('SRC/plain', {}).send(), 'real');
  });
  it('@noCallThru', () => assert.equal(proxyquire('SRC/mailer', { './transport': { '@noCallThru': true } }).transport.name, undefined));
  it('@global', () => {
    const mailer = proxyquire('SRC/mailer', { './transport': { '@global': true, send: () => 'fake' } });
    assert.deepEqual([mailer.audit.send(), mailer.transport.name()], ['fake', 'smtp']);
    assert.equal(require('SRC/audit').send(), 'real');
  });
  it('null', () => assert.equal(proxyquire('SRC/optional', { './errors': null }).code, 'MODULE_NOT_FOUND'));
  it('fails on undefined', () => { proxyquire('SRC/plain', { './transport': undefined }); });`,
  },
  settings: {
    head: "const proxyquire = require('proxyquire').noCallThru().noPreserveCache();",
    body: `
  it('stubs what is not there', () =>
    assert.deepEqual(proxyquire('SRC/generated', { './not-built': 1, 'not-installed': false }).values, [1, false]));
  it('fails without the rest', () => { proxyquire('SRC/mailer', { './transport': {} }).transport.name(); });
  it('drops the plain module', () => {
    const plain = require('SRC/mailer');
    proxyquire('SRC/mailer', {});
    assert.notStrictEqual(require('SRC/mailer'), plain);
  });`,
  },
  'written-out': {
    isInline: true,
    head: "const proxyquire = require('proxyquire').noCallThru();",
    body: `
  let plain, count = 0;
  beforeEach(() => {
    const mine = ++count;
    plain = proxyquire('SRC/plain', { './transport': { send: () => mine } });
  });
  it('has the first', () => assert.equal(plain.send(), 1));
  it('fails on a stale one', () => assert.equal(plain.send(), 1));
  it('declares', () => {
    const other = proxyquire('SRC/plain', { './transport': { send: () => 'other' } });
    assert.deepEqual([other.send(), require('SRC/plain').send()], ['other', 'real']);
  });`,
  },
  late: {
    findings: ['late-require'],
    head: PROXYQUIRE,
    body: `
  it('stubs it', () => assert.equal(proxyquire('SRC/lazy', { './transport': { send: () => 'fake' } }).send(), 'fake'));
  it('and then no more', () => assert.equal(proxyquire('SRC/lazy', {}).send(), 'real'));`,
  },
  helper: {
    head: "const load = require('./support/load');",
    body: `
  it('is relative to the helper', () => assert.equal(load('plain', { './transport': { send: () => 1 } }).send(), 1));
  it('fails without the rest', () => { load('plain', { './transport': {} }).send(); });
  it('is relative to the set-up', () => assert.equal($require('../SRC/plain', { './transport': { send: () => 2 } }).send(), 2));`,
  },
  'clean-cache': {
    isInline: true,
    head: MOCKERY,
    body: `
  let count = 0;
  beforeEach(() => {
    const mine = ++count;
    mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
    mockery.registerAllowable('os');
    mockery.warnOnReplace(false);
    mockery.registerMock('./transport', { send: () => mine });
    mockery.registerMock('./unused', {});
  });
  afterEach(() => {
    mockery.deregisterAll();
    mockery.disable();
  });
  it('mocks it for all', () => assert.equal(require('SRC/mailer').audit.send(), 1));
  it('fails on a stale one', () => assert.equal(require('SRC/mailer').send(), 1));`,
  },
  switched: {
    head: `${MOCKERY}\nconst errors = require('SRC/errors');`,
    body: `
  before(() => mockery.registerSubstitute('./transport', './fake'));
  after(mockery.deregisterAll);
  afterEach(mockery.disable);
  it('sets modules aside', () => {
    mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
    assert.equal(require('SRC/mailer').send(), 'substitute');
    assert.notStrictEqual(require('SRC/errors'), errors);
  });
  it('gives them back', () => assert.strictEqual(require('SRC/mailer').errors, errors));
  it('fails while off', () => assert.equal(require('SRC/mailer').send(), 'substitute'));
  it('keeps the cache unless asked', () => {
    mockery.enable({ warnOnUnregistered: false });
    assert.deepEqual([require('SRC/mailer').send(), require('SRC/plain').send()], ['real', 'substitute']);
  });`,
  },
  'mock-once': {
    isInline: true,
    head: `${MOCK_REQUIRE}\nmock('SRC/transport', 'SRC/fake');\nconst mailer = require('SRC/mailer');`,
    body: `
  after(() => {
    mock.stop('SRC/transport');
  });
  it('mocks it for all', () => assert.equal(mailer.audit.send(), 'substitute'));
  it('fails on the real one', () => assert.equal(mailer.send(), 'real'));`,
  },
  'mock-again': {
    head: MOCK_REQUIRE,
    body: `
  afterEach(() => mock.stopAll());
  const sendWith = (value) => { mock('SRC/transport', { send: () => value }); return mock.reRequire('SRC/mailer'); };
  it('replaces a mock', () => assert.deepEqual([sendWith(1).send(), sendWith(2).send()], [1, 2]));
  it('fails as the others are not reloaded', () => assert.equal(sendWith(3).audit.send(), 3));
  it('stops', () => assert.equal(mock.reRequire('SRC/mailer').send(), 'real'));
  it('mocks what is not there', () => {
    mock('SRC/not-built', 1);
    mock('not-installed', 2);
    assert.deepEqual(require('SRC/generated').values, [1, 2]);
  });`,
  },
  'delete-alone': {
    isInline: true,
    head: '',
    body: `
  function load(mode) {
    process.env.APP_MODE = mode;
    delete require.cache[require.resolve('SRC/mode')];
    return require('SRC/mode');
  }
  it('loads', () => assert.equal(load('day'), 'day'));
  it('fails on a stale value', () => assert.equal(load('night'), 'day'));`,
  },
  'delete-one': {
    head: "const transport = require('SRC/transport');",
    body: `
  const id = require.resolve('SRC/mailer');
  beforeEach(() => { delete require.cache[id]; });
  it('keeps the others', () => assert.strictEqual(require('SRC/mailer').transport, transport));
  it('fails as it is new', () => {
    const old = require('SRC/mailer');
    delete require.cache[id];
    assert.strictEqual(require('SRC/mailer'), old);
  });
  it('assigns an entry', () => {
    const file = require.resolve('SRC/transport');
    const entry = require.cache[file];
    require.cache[file] = { id: file, loaded: true, exports: { send: () => 'fake' } };
    assert.equal(require('SRC/mailer').send(), 'fake');
    require.cache[file] = entry;
    assert.strictEqual(require('SRC/transport'), transport);
  });
  it('assigns exports', () => {
    require.cache[require.resolve('SRC/errors')].exports = 7;
    assert.equal(require('SRC/mailer').errors, 7);
  });
  it('deletes some', () => {
    Object.keys(require.cache).filter((file) => /delete-one.transport/.test(file)).forEach((file) => delete require.cache[file]);
    assert.deepEqual([require('SRC/transport') === transport, require('SRC/errors')], [false, 7]);
  });`,
  },
  fresh: {
    head: "const importFresh = require('import-fresh');",
    body: `
  it('keeps the others', () => assert.strictEqual(importFresh('SRC/mailer').errors, importFresh('SRC/mailer').errors));
  it('fails as it is new', () => assert.strictEqual(importFresh('SRC/mailer'), importFresh('SRC/mailer')));`,
  },
  rewired: {
    head: "const rewire = require('rewire');",
    body: `
  const subject = rewire('SRC/private');
  subject.__set__('limit', 9);
  it('sets a variable', () => assert.equal(subject.limit(), 9));
  it('fails on the old value', () => assert.equal(subject.limit(), 3));`,
  },
  rewiredConstant: {
    head: "const rewire = require('rewire');",
    body: `
  const subject = rewire('SRC/constant');
  subject.__set__('limit', 9);
  it('sets a const', () => assert.equal(subject.limit(), 9));
  it('fails on the old value', () => assert.equal(subject.limit(), 3));`,
  },
  // Last by name, as under Mocha it clears the cache for the files after it.
  wipe: {
    isInline: true,
    head: '',
    body: `
  let last;
  beforeEach(() => {
    last = require('SRC/mailer');
    Object.keys(require.cache).forEach((key) => delete require.cache[key]);
  });
  it('reloads the others too', () => assert.notStrictEqual(require('SRC/mailer').errors, last.errors));
  it('fails after a for-in loop', () => {
    const old = require('SRC/errors');
    for (const key in require.cache) delete require.cache[key];
    assert.strictEqual(require('SRC/errors'), old);
  });`,
  },
};

module.exports = { CASES, HELPERS, SOURCES };
