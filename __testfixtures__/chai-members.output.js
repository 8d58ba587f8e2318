it('deals a hand', () => {
  const hand = deal(3);
  expect([...hand].sort()).toStrictEqual(['king', 'ace', 'two'].sort());
  expect(hand).toEqual(expect.arrayContaining(['ace']));
  expect(['ace', 'king']).toContain(hand[0]);
});
