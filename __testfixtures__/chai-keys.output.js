it('lists the fields', () => {
  const row = readRow(1);
  expect(Object.keys(row).sort()).toEqual(['id', 'name']);
  expect(Object.keys(row)).toContain('id');
  expect(Object.keys(row)).not.toContain('password');
  expect(Object.keys(row)).not.toContain('salt');
});
