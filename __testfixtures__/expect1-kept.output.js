const legacyExpect = require('expect-legacy');

expect.extend({
  toBeEven(received) {
    return {
      pass: received % 2 === 0,
      message: () => `expected ${this.utils.stringify(received)} to be even`
    };
  },
});

it('renders a list', () => {
  legacyExpect(render([])).toEqualJSX(<ul />);
  const actual = countRows();
  expect(actual).toBeEven();
  expect(actual).toBeGreaterThan(0); // a header and a footer
});
