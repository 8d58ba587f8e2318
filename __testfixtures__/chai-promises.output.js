it('loads a file', async () => {
  await expect(load('a.txt')).resolves.toBe('text');
  await expect(load('a.json')).resolves.toEqual({ a: 1 });
  await expect(load('missing')).rejects.toThrow(/not found/);
});
