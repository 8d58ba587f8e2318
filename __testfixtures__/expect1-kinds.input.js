import expect from 'expect';

it('makes a store', () => {
  const store = createStore();
  expect(store).toBeA(Store);
  expect(store.dispatch).toBeA('function');
  expect(store.listeners).toBeAn('array');
  expect(store.version).toBeGreaterThanOrEqualTo(2);
});
