const { expect } = require('chai');

it('lists the fields', () => {
  const row = readRow(1);
  expect(row).to.have.keys('name', 'id');
  expect(row).to.include.keys('id');
  expect(row).to.not.have.any.keys('password', 'salt');
});
