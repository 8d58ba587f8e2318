import expect from 'expect';

expect.extend({
  toBeEven() {
    expect.assert(this.actual % 2 === 0, 'expected %s to be even', this.actual);
    return this;
  },
});

it('doubles', () => {
  expect(double(3)).toBeEven();
});
