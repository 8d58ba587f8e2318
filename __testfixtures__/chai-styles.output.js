it("finds a user", async () => {
  const user = findUser("ada");
  expect(user).toHaveProperty("roles");
  expect(user.roles).toContain("admin");
  const name = findUser("ada").name;
  expect(name).toEqual(expect.anything());
  expect(name).not.toBe("");
  expect([...listIds()].sort()).toStrictEqual([2, 1].sort());
  const user2 = loadUser(0);
  await expect(user2).rejects.toThrow(RangeError);
  await expect(user2).rejects.toThrow(/id/);
});
