import { deepEqual, equal, ok } from 'node:assert/strict';
import { find, shapeOf } from '../shapes';

it('finds a circle', () => {
  const found = find('wheel');
  ok(found, 'there is a wheel');
  const shape = shapeOf(found);
  equal(shape.kind, 'circle');
  equal(shape.radius, 2);
  deepEqual(shapeOf(found), { kind: 'circle', radius: 2 });
});
