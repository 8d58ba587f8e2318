it("finds a user", async () => {
  const user = findUser("ada");
  expect(user).toHaveProperty("name", "Ada");
  expect(Array.isArray(user.roles)).toBe(true);
  expect(user.roles).toContain("admin");
  expect(user.address).toStrictEqual({ city: "London" });
  expect(user.name).toMatch(/^A/);
  expect(user.deletedAt).toBeNull();
  expect([null, undefined]).toContain(findUser("nobody"));
  expect(() => findUser()).toThrow(
    expect.objectContaining({ message: "A name is required" })
  );
  await expect(loadUser(0)).rejects.toBeInstanceOf(RangeError);
});
