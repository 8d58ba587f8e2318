it('sums a list', () => {
  expect(sum([1, 2])).toBe(3);
  expect(sum()).toBeUndefined(); // nothing to sum
  expect(partialSums([1, 2])).toStrictEqual([1, 3]);
  expect(() => sum(null)).toThrow(TypeError);
});
