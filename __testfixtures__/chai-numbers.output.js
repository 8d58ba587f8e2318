it('measures a route', () => {
  const route = plan('home', 'work');
  expect(route.minutes).toBeGreaterThan(0);
  expect(route.stops).toHaveLength(3);
  expect(route.cost).toBeGreaterThanOrEqual(1);
  expect(route.cost).toBeLessThanOrEqual(5);
  expect(typeof route.miles).toBe('number');
  expect(Math.abs(route.miles - 4.2)).toBeLessThanOrEqual(0.1);
});
