it('makes a store', () => {
  const store = createStore();
  expect(store).toBeInstanceOf(Store);
  expect(typeof store.dispatch).toBe('function');
  expect(Array.isArray(store.listeners)).toBe(true);
  expect(store.version).toBeGreaterThanOrEqual(2);
});
