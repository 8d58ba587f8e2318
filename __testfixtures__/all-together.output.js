describe('a queue', () => {
  // connects
  beforeAll(() => connect());
  test('starts empty', () => {
    expect(size()).toBe(0);
  });
});
