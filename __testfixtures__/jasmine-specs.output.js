const { Cart, api } = require('./cart');

describe('Cart', function () {
  let prices;

  let log;

  beforeAll(function () {
    prices = { tea: 3 };
  });

  beforeEach(function () {
    expect.extend({
      toBeEmptyCart: function (cart) {
        return { pass: cart.size === 0, message: () => 'Expected an empty cart' };
      },
    });
    log = { info: jest.fn(), warn: jest.fn() };
    jest.spyOn(api, 'save').mockResolvedValue({ id: 1 });
  });

  it('starts empty', function () {
    const cart = new Cart(prices, log);
    expect(cart).toBeEmptyCart();
    expect(cart.items).toStrictEqual([]);
    expect(cart.isPaid).toBe(false); // a new cart
  });

  it('refuses what has no price', function () {
    const cart = new Cart(prices, log);
    expect(() => cart.add('gold')).toThrow(
      expect.objectContaining({ message: 'No price for gold' })
    );
    expect(log.warn).toHaveBeenCalledTimes(1);
    expect(`${log.warn.mock.lastCall[0]}`).toMatch(/gold$/);
  });

  it('saves itself', async function () {
    const cart = new Cart(prices, log).add('tea');
    await expect(cart.save()).resolves.toStrictEqual({ id: 1 });
    expect(api.save).toHaveBeenCalledWith(expect.objectContaining({ total: 3 }));
  });

  it('expires', function (done) {
    jest.useFakeTimers({ doNotFake: ['Date', 'hrtime', 'nextTick', 'performance', 'queueMicrotask', 'setImmediate', 'clearImmediate'] });
    new Cart(prices, log).whenExpired().then(() => done(), (error) => done(error || new Error('Failed')));
    jest.advanceTimersByTime(60000);
    jest.useRealTimers();
  });
});
