import { find, shapeOf } from '../shapes';

it('finds a circle', () => {
  const found = find('wheel');
  if (!found) throw new Error('there is a wheel');
  const shape = shapeOf(found);
  if (shape.kind !== 'circle') throw new Error('Assertion failed: shape.kind');
  expect(shape.radius).toBe(2);
  expect(shapeOf(found)).toStrictEqual({ kind: 'circle', radius: 2 });
});
