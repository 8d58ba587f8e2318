const should = require("should");

it("finds a user", async () => {
  const user = findUser("ada");
  user.should.have.property("name", "Ada");
  user.roles.should.be.an.Array().and.containEql("admin");
  user.address.should.eql({ city: "London" });
  user.name.should.startWith("A");
  should(user.deletedAt).be.null();
  should.not.exist(findUser("nobody"));
  (() => findUser()).should.throw("A name is required");
  await loadUser(0).should.be.rejectedWith(RangeError);
});
