const expect = require('expect');
const { Basket } = require('../basket');

describe('the listener', () => {
  let onChange;

  beforeEach(() => {
    onChange = expect.createSpy();
  });

  it('hears each new total', () => {
    const basket = new Basket(onChange);
    expect.spyOn(basket, 'total').andCallThrough();
    basket.add('tea', 3);
    expect(onChange.calls.length).toBe(1);
    expect(onChange.calls[0].arguments[0]).toBeA('number').toBe(3);
  });
});
