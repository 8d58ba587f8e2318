it("finds a user", async () => {
  expect(findUser("ada").roles)
    .toContain("admin");
  const name = findUser("ada").name;
  expect(name).toEqual(expect.anything());
  expect(name).not.toBe("");
  expect([...listIds()].sort()).toStrictEqual([2, 1].sort());
  const user = loadUser(0);
  await expect(user).rejects.toThrow(RangeError);
  await expect(user).rejects.toThrow(/id/);
});
