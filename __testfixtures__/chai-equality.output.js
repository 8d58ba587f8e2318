it('builds a user', () => {
  const user = createUser('ada');
  expect(user).toEqual(expect.anything());
  expect(user.name).toBe('ada');
  expect(user.roles).toStrictEqual(['reader']);
  expect(user.isAdmin).toBe(false);
  expect(user.manager).toBeNull();
  expect(user.token).toBeTruthy();
});
