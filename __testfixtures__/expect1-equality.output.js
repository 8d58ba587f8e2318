it('reduces an action', () => {
  const state = reducer(undefined, { type: 'ADD' });
  expect(state).toBeTruthy();
  expect(state.error).toBeFalsy();
  expect(state.count).toBe(1);
  expect(state.items).toStrictEqual([{ id: 1 }]);
});
