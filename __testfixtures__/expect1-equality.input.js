import expect from 'expect';

it('reduces an action', () => {
  const state = reducer(undefined, { type: 'ADD' });
  expect(state).toExist();
  expect(state.error).toNotExist();
  expect(state.count).toBe(1);
  expect(state.items).toEqual([{ id: 1 }]);
});
