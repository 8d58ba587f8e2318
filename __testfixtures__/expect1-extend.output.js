expect.extend({
  toBeEven(received) {
    return {
      pass: received % 2 === 0,
      message: () => `expected ${this.utils.stringify(received)} to be even`
    };
  },
});

it('doubles', () => {
  expect(double(3)).toBeEven();
});
