const chai = require("chai");
chai.use(require("chai-as-promised"));
chai.should();
const { assert, expect } = chai;

it("finds a user", async () => {
  expect(findUser("ada"))
    .to.have.property("roles")
    .that.includes("admin");
  findUser("ada").name.should.not.equal("");
  assert.sameMembers(listIds(), [2, 1]);
  await expect(loadUser(0)).to.be.rejectedWith(RangeError, /id/);
});
