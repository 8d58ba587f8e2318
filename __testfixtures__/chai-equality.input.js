const { expect } = require('chai');

it('builds a user', () => {
  const user = createUser('ada');
  expect(user).to.exist;
  expect(user.name).to.equal('ada');
  expect(user.roles).to.deep.equal(['reader']);
  expect(user.isAdmin).to.be.false;
  expect(user.manager).to.be.null;
  expect(user.token).to.be.ok;
});
