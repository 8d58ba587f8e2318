const path = require('node:path');
const fc = require('fast-check');
const { Project } = require('../../support/project');
const { runOnVitest } = require('../../targets/vitest/suite/on-vitest');
const { keepsVerdicts, runBoth } = require('./both-runners');

const HEAD = `
    const { strictEqual: same } = require('assert');
    const helpers = require('../helpers');`;

const support = {
  'helpers.js': `
    const { strictEqual: same } = require('assert');
    exports.connect = function () { this.db = 'connected'; };
    exports.read = (context, name) => context[name];
    exports.behavesLikeUser = () => it('passes in a helper', function () { same(this.user, 'ann'); });
    exports.withServer = function () { before(function () { this.server = 'up'; }); };`,
  'setup.js': `
    exports.mochaHooks = {
      beforeAll() {
        this.root = 'once';
      },
      beforeEach: [function () { this.sandbox = 'fresh'; }, (done) => setImmediate(done)],
    };`,
};

const files = {
  'from before, into nested suites and after': `
    describe(NAME, function () {
      before(function () { this.db = 'outer'; this.helpers = 1; this.new = 2; });
      after(function () { same(this.db, 'outer'); });
      it('passes', function () { same(this.db + this.helpers + this.new, 'outer12'); });
      it('fails', function () { same(this.db, undefined); });
      describe('hidden', function () {
        before(function () { this.db = 'inner'; });
        it('passes', function () { const db = this.db; same(db, 'inner'); });
      });
      describe('restored', function () {
        it('passes', function () { same(this.db, 'outer'); });
      });
    });`,
  'from test to test': `
    describe(NAME, function () {
      it('passes first', function () { same(this.id, undefined); this.id = 1; });
      it('passes second', function () { this.id += 1; });
      it('passes third', function () { const { id } = this; same(id, 2); });
    });`,
  'built on the outer value': `
    describe(NAME, function () {
      before(function () { this.path = 'a'; });
      describe('inner', function () {
        before(function () { this.path += 'b'; });
        it('passes', function () { same(this.path, 'ab'); delete this.path; same(this.path, 'a'); });
      });
    });`,
  'through aliases, arrows and bound callbacks, but no other function': `
    describe(NAME, function () {
      before(function (done) {
        var self = this;
        setImmediate(function () { self.a = 1; done(); });
        [2].forEach(function (n) { this.b = n; }, this);
        (function () { this.c = 3; }).bind(this)();
      });
      it('passes', function () {
        const other = { a: 7, get() { return this.a; } };
        class Other { a = 8; b = this.a; }
        same([1].map(() => this.a + this.b + this.c)[0] + other.get() + new Other().b, 21);
      });
    });`,
  'through local helpers': `
    function open() { this.db = 'open'; }
    function count() { this.count = (this.count || 0) + 1; return this.count; }
    describe(NAME, function () {
      before(open);
      it('passes', function () { same(this.db + count.call(this), 'open1'); });
      it('passes again', function () { same(count.call(this) + this.count, 4); });
    });`,
  'through the parameter of a local helper': `
    const login = (context) => { context.token = context.name + '!'; };
    describe(NAME, function () {
      before(function () { this.name = 'ann'; });
      it('passes', function () { login(this); });
      it('passes again', function () { same(this.token, 'ann!'); });
    });`,
  'through helpers of another file': `
    describe(NAME, function () {
      describe('given as the hook', function () {
        before(helpers.connect);
        it('passes', function () { same(this.db, 'connected'); });
      });
      describe('called', function () {
        before(function () { helpers.connect.call(this); this.own = 1; });
        it('passes', function () { same(helpers.read(this, 'db') + this['ow' + 'n'], 'connected1'); });
      });
      describe('shared behaviour', function () {
        before(function () { this.user = 'ann'; });
        helpers.behavesLikeUser();
      });
      describe('shared hook', function () {
        helpers.withServer();
        it('passes', function () { same(this.server, 'up'); });
      });
    });`,
  'from root hooks': `
    describe(NAME, function () {
      before(function () { this.own = 1; });
      it('passes', function () { same(this.root + this.sandbox + this.own, 'oncefresh1'); });
    });`,
  'built on a value that unseen code sets': `
    describe(NAME, function () {
      beforeEach(function () { Object.assign(this, JSON.parse('{ "token": "t", "n": 0 }')); });
      describe('inner', function () {
        beforeEach(function () { this.token = this.token + '!'; this.n++; });
        it('passes', function () { same(this.token + this.n + this.sandbox, 't!1fresh'); });
        it('passes again', function () { same(helpers.read(this, 'token') + this.n, 't!!2'); });
      });
    });`,
  'that a test writes over what a root hook sets': `
    describe(NAME, function () {
      it('passes first', function () { same(this.sandbox, 'fresh'); });
      it('passes second', function () { this.sandbox = 'own'; });
      it('passes third', function () { same(this.sandbox, 'own'); });
    });`,
  'in a function that before stores': `
    describe(NAME, function () {
      before(function () { this.read = () => this.row; });
      beforeEach(function () { this.row = 1; });
      it('passes', function () { this.row += 1; same(this.read(), 2); });
    });`,
  'with a method on this': `
    describe(NAME, function () {
      before(function () { this.name = 'ann'; this.shout = function () { this.name += '!'; }; });
      it('passes', function () { this.shout(); });
      it('passes again', function () { same(this.name, 'ann!'); });
    });`,
  'on the suite, by arrow functions': `
    describe(NAME, function () {
      this.size = 1;
      beforeEach(() => { this.size += 1; });
      it('passes', () => same(this.size, 2));
      describe('inner', function () { it('passes', () => same(this.size, undefined)); });
    });`,
  'beside a constant that an assertion needs': `
    const { expect } = require('chai');
    const getUser = () => 2;
    describe(NAME, function () {
      before(function () { this.user = 1; });
      it('passes', function () { expect(getUser()).to.be.above(this.user).and.below(3); });
    });`,
};

describe('state on this', () => {
  keepsVerdicts(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, HEAD + text])), {
    support,
    setup: './setup.js',
  });
});

describe('in generated suites', () => {
  const key = fc.constantFrom('a', 'b');
  const step = fc.record({ key, kind: fc.constantFrom('read', 'read', 'write', 'write', 'append') });
  const steps = fc.array(step, { minLength: 1, maxLength: 2 });
  const hook = fc.record({ name: fc.constantFrom('before', 'beforeEach', 'afterEach', 'after'), steps });
  const suiteOf = (depth) =>
    fc.record({
      hooks: fc.array(hook, { maxLength: 3 }),
      tests: fc.array(steps, { minLength: 1, maxLength: 2 }),
      suites: depth > 0 ? fc.array(suiteOf(depth - 1), { maxLength: 2 }) : fc.constant([]),
    });

  function print({ hooks, tests, suites }, title, next) {
    const line = ({ key, kind }) =>
      ({ read: `log.push(this.${key});`, write: `this.${key} = '${next()}';`, append: `this.${key} += '${next()}';` })[
        kind
      ];
    const body = (own) => `function () { ${own.map(line).join(' ')} }`;
    return [
      `describe(${title}, function () {`,
      ...hooks.map(({ name, steps: own }) => `${name}(${body(own)});`),
      ...tests.map((own) => `it('${next()}', ${body(own)});`),
      ...suites.map((inner) => print(inner, `'${next()}'`, next)),
      '});',
    ].join('\n');
  }

  it.each([
    ['Jest', runBoth],
    ['Vitest', runOnVitest],
  ])(
    'every read sees under %s what it saw in Mocha',
    (_, run) => {
      const logs = new Project();
      const samples = fc.sample(suiteOf(2), { seed: 1, numRuns: 150 });
      const sources = samples.map((suite, i) => {
        let count = 0;
        return `describe('sample', () => {\nconst log = logs[${i}] = [];\n${print(suite, `'${i}'`, () => `<${(count += 1)}>`)}\n});`;
      });
      const output = `${JSON.stringify(logs.root + path.sep)} + (typeof beforeAll === 'function' ? 'after' : 'before')`;
      const save = `describe(NAME, () => it('saves', () => require('fs').writeFileSync(${output}, JSON.stringify(logs))));`;
      run({ generated: ['const logs = [];', ...sources, save].join('\n') });
      const [before, after] = ['before', 'after'].map((name) => JSON.parse(logs.read(name)));
      expect(before.flat().length).toBeGreaterThan(1000);
      for (const [i, source] of sources.entries())
        expect({ source, log: after[i] }).toEqual({ source, log: before[i] });
    },
    120_000,
  );
});
