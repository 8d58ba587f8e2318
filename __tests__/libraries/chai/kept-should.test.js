// Under Jest an object from one of Node's own modules has no `.should`, so a chain that stays must not need it.
const { judge, migrate } = require('../../support/verdicts');

const HEAD = "const chai = require('chai');\nchai.should();\n";

afterEach(() => delete Object.prototype.should);

test("a kept chain works on Node's own objects", async () => {
  const text = `${HEAD}x.should.be.empty;`;
  const [empty, full] = ['', 'a'].map((content) => require('node:querystring').parse(content));
  const { code, grades } = migrate(text);
  expect(grades).toEqual(['kept']);
  expect(await judge(text)(Buffer.from(''))).toBe(false);
  const values = [Buffer.from(''), Buffer.from('a'), empty, full];
  expect(await Promise.all(values.map(judge(code)))).toEqual([true, false, true, false]);
});

test.each([
  ['res.should.have.status(200);', 'chai.expect(res).to.have.status(200);'],
  ['(await get())\n  .should.be.json;', 'chai.expect(await get())\n  .to.be.json;'],
  ['res.should.not.be.json;', 'chai.expect(res).to.exist.and.not.be.json;'],
  ['res.should.be.an.object;', 'chai.expect(res).to.be.an.object;'],
  ['res.should.have.length;', 'chai.expect(res).to.exist.and.have.length;'],
  ['run(() => { a.should.be.ok; }).should.be.json;', 'chai.expect(run(() => { expect(a).toBeTruthy(); })).to.be.json;'],
])('%s', (before, after) => {
  expect(migrate(HEAD + before).code).toBe(`const chai = require('chai');\n${after}`);
});

test.each([
  ["require('chai').should();", "const chai = require('chai');"],
  ["import { should } from 'chai';\nshould();", "import * as chai from 'chai';"],
])('chai is loaded in the place of %j', (before, after) => {
  expect(migrate(`${before}\nres.should.be.json;`).code).toBe(`${after}\nchai.expect(res).to.be.json;`);
});

test.each([
  ['a value that the file makes', "'abc'.should.startWith('a');", {}],
  ['an optional chain', 'res?.should.be.json;', {}],
  ['a run that stays on Mocha', 'res.should.be.json;', { runner: 'mocha' }],
  ['what --exact keeps', 'res.should.be.ok;', { exact: true }],
])('%s stays as it is', (_, line, options) => {
  expect(migrate(HEAD + line, options).code).toBe(HEAD + line);
});
