const { expect } = require('chai');

it('deals a hand', () => {
  const hand = deal(3);
  expect(hand).to.have.members(['king', 'ace', 'two']);
  expect(hand).to.include.members(['ace']);
  expect(hand[0]).to.be.oneOf(['ace', 'king']);
});
