const should = require("should");

should.Assertion.add("admin", function () {
  this.params = { operator: "to be an admin" };
  this.obj.roles.should.containEql("admin");
});

it("knows its admins", () => {
  findUser("bob").should.not.be.an.admin();
  findUser("ada").isActive.should.be.true;
  findUser("ada").id.should.equal(1);
});
