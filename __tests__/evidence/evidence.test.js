// What types settle, and what they must not.
const { rowsOf, TypeScriptProject } = require('./support');

const PRELUDE = `import { assert, expect } from 'chai';
import { Missing } from 'not-installed';
import { load, names, Point, Registry, type Id, type Options } from './source';
`;

const SOURCE = `
export class Point { x = 1; private secret = {}; }
export class Registry extends Map<string, number> {}
export interface Options { name?: string; depth: number; tags: string[]; owner?: Point }
export type Id = string & { brand: 'id' };
export const names = (): string[] => [];
export declare function load<T>(name: string): T;
`;

// parameters || code ⇒ grade and evidence ⇒ rewrite
const SETTLED = rowsOf(`
  x: string[] || expect(x).to.be.empty ⇒ exact types ⇒ expect(x).toHaveLength(0)
  _: 0 || expect(names()).to.not.be.empty ⇒ exact types ⇒ expect(names()).not.toHaveLength(0)
  x: Set<number> || expect(x).to.be.empty ⇒ exact types ⇒ expect(x.size).toBe(0)
  x: Registry || expect(x).to.have.lengthOf(2) ⇒ exact types ⇒ expect(x.size).toBe(2)
  x?: ReadonlyMap<string, 1> || expect(x).to.have.lengthOf(2) ⇒ exact types ⇒ expect(x!.size).toBe(2)
  x: Map<string, 1> || expect(x).to.have.keys('a') ⇒ exact types ⇒ expect([...x.keys()]).toEqual(['a'])
  x: Map<string, 1> || expect(x).to.include(1) ⇒ exact types ⇒ expect([...x.values()]).toContain(1)
  x: Record<string, number> || expect(x).to.be.empty ⇒ exact types ⇒ expect(Object.keys(x)).toHaveLength(0)
  x: Point[], y: Point || expect(x).to.deep.include(y) ⇒ near types ⇒ expect(x).toContainEqual(y)
  x?: Options || expect(x).to.deep.include({ depth: 1 }) ⇒ near types ⇒ expect(x).toEqual(expect.objectContaining({ depth: 1 }))
  x?: Error || expect(x).to.match(/boom/) ⇒ exact types ⇒ expect(String(x)).toMatch(/boom/)
  x: Id, y: string || assert.equal(x, y) ⇒ exact types ⇒ expect(x).toBe(y)
  x: string, y: string || expect(x).to.deep.equal(y) ⇒ exact types ⇒ expect(x).toBe(y)
  x: string, y: any || expect(x).to.deep.equal(y) ⇒ exact types ⇒ expect(x).toEqual(y)
  x: [string, number[]] || expect(x).to.eql(['a', [1]]) ⇒ exact types ⇒ expect(x).toStrictEqual(['a', [1]])
  x: Options || expect(x.tags).to.be.empty ⇒ exact types ⇒ expect(x.tags).toHaveLength(0)
  x: Promise<string> || expect(await x).to.be.empty ⇒ exact types ⇒ expect(await x).toHaveLength(0)
  x: Set<1> || expect(x as unknown as 1[]).to.be.empty ⇒ exact types ⇒ expect(((x as unknown as 1[]) as any).size).toBe(0)
  x: Options || expect(x).to.have.property('tags').that.is.empty ⇒ exact types ⇒ expect(x).toHaveProperty('tags'); expect(x.tags).toHaveLength(0)
`);

// A shape or an index says nothing of prototypes, holes or a missing item.
const STILL_NEAR = rowsOf(`
  x: { a: number } || expect(x).to.eql({ a: 1 }) ⇒ near syntax ⇒ expect(x).toEqual({ a: 1 })
  x: Options[] || expect(x).to.eql([]) ⇒ near syntax ⇒ expect(x).toStrictEqual([])
  x: (1 | undefined)[] || expect(x).to.eql([1]) ⇒ near syntax ⇒ expect(x).toStrictEqual([1])
  x: string[], y: string[] || assert.equal(x[0], y[0]) ⇒ near types ⇒ expect(x[0]).toBe(y[0])
  x: number || expect(x).to.equal(0) ⇒ near syntax ⇒ expect(x).toBe(0)
  x: () => void, y: object || expect(x()).to.eql(y) ⇒ near syntax ⇒ expect(x()).toEqual(y)
  run: Function || let x: Point | null = null; run(() => (x = new Point())); expect(x).to.eql({ x: 1 }) ⇒ near syntax ⇒ expect(x).toEqual({ x: 1 })
  x: Options, run: Function || x.owner = undefined; run(); const y = x.owner; expect(y).to.eql({}) ⇒ near syntax ⇒ expect(y).toEqual({})
`);

const CASTS = rowsOf(`
  x: Options || expect(x).to.have.property('owner', {}) ⇒ expect(x.owner).toBe({})
  x?: Options || expect(x).to.have.property('owner', {}) ⇒ expect(x!.owner).toBe({})
  x: any || expect(x).to.have.property('owner', {}) ⇒ expect(x.owner).toBe({})
  x: unknown || expect(x).to.have.property('owner', {}) ⇒ expect((x as any).owner).toBe({})
  x: Missing || expect(x).to.have.property('owner', {}) ⇒ expect((x as any).owner).toBe({})
  x: Point || expect(x).to.have.property('secret', {}) ⇒ expect((x as any).secret).toBe({})
  x: Options || expect(x).to.have.nested.property('owner.x', {}) ⇒ expect((x as any).owner.x).toBe({})
  x: string[] || expect(x).to.have.members(['b']) ⇒ expect([...x].sort()).toStrictEqual(['b'].sort())
  x: { (...args: any[]): any; calledWith: Function } || expect(x).to.be.calledWith(1) ⇒ expect(x.calledWith(1)).toBe(true)
  x: { (n: 2): any; calledWith: Function } || expect(x).to.be.calledWith(1) ⇒ expect((x as any).calledWith(1)).toBe(true)
`);

// Each could be an empty Map as well as a record, or rests on somebody's word.
const UNPROVEN = [
  ...['any', 'unknown', 'object', '{}', 'Missing', 'Iterable<string>', 'Record<string, any>', 'Set<1> | 1[]'],
  ...['{ size: number }', '{ length: number }', '{ name: string }', '{ 0: 1 }', 'ArrayLike<1>', '{ size?: number }'],
]
  .map((type) => [`x: ${type}`, 'expect(x).to.be.empty'])
  .concat(
    rowsOf(`
      x: unknown || expect(x as string[]).to.be.empty
      x: unknown || expect((<Options>x).tags).to.be.empty
      x: unknown || const y = x as string[]; expect(y.slice()).to.be.empty
      x: unknown || const { tags } = x as Options; expect(tags).to.be.empty
      x: any || const y: string[] = x; expect(y).to.be.empty
      _: 0 || expect(load<string[]>('a')).to.be.empty
      _: 0 || class List extends Missing { a = 1 } expect(new List()).to.be.empty
    `),
  );

const ROWS = [...SETTLED, ...STILL_NEAR, ...CASTS, ...UNPROVEN];
const FIRST_LINE = PRELUDE.split('\n').length;
let sites;

beforeAll(() => {
  const functions = ROWS.map(([parameters, code], i) => `export async function f${i}(${parameters}) { ${code}; }\n`);
  sites = new TypeScriptProject({
    'package.json': { devDependencies: { chai: '4', 'sinon-chai': '3' } },
    'source.ts': SOURCE,
    'a.test.ts': PRELUDE + functions.join(''),
  }).sites();
});

const siteOf = (row) => sites.find(({ line }) => line === FIRST_LINE + ROWS.indexOf(row));
const named = (rows) => rows.map((row) => [`${row[0]}: ${row[1]}`, row]);
const rewriteOf = ({ after, reason }) => after?.replace(/;$/, '') ?? reason;

test.each(named([...SETTLED, ...STILL_NEAR]))('%s', (_, row) => {
  const site = siteOf(row);
  expect([`${site.grade} ${site.evidence}`, rewriteOf(site)]).toEqual(row.slice(2));
});

test.each(named(CASTS))('casts only where it must, for %s', (_, row) => {
  expect(rewriteOf(siteOf(row))).toBe(row[2]);
});

test.each(named(UNPROVEN))('proves nothing by %s', (_, row) => {
  expect(siteOf(row)).toMatchObject({ grade: 'kept', reason: expect.stringContaining('does not show') });
});
