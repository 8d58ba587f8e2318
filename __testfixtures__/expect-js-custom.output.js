const legacyExpect = require('expect.js');

legacyExpect.Assertion.prototype.even = function () {
  this.assert(
    this.obj % 2 === 0,
    () => `expected ${this.obj} to be even`,
    () => `expected ${this.obj} to be odd`,
  );
};

it('doubles', () => {
  legacyExpect(double(3)).to.be.even();
  expect(double(3)).toBe(6);
});
