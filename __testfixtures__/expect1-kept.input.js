const expect = require('expect-legacy');

expect.extend({
  toBeEven() {
    expect.assert(this.actual % 2 === 0, 'expected %s to be even', this.actual);
    return this;
  },
});

it('renders a list', () => {
  expect(render([])).toEqualJSX(<ul />);
  expect(countRows()).toBeEven().toBeMoreThan(0, 'a header and a footer');
});
