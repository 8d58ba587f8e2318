const { expect } = require('chai');

it('measures a route', () => {
  const route = plan('home', 'work');
  expect(route.minutes).to.be.above(0);
  expect(route.stops).to.have.lengthOf(3);
  expect(route.cost).to.be.within(1, 5);
  expect(route.miles).to.be.closeTo(4.2, 0.1);
});
