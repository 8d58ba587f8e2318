const { Cart, api } = require('./cart');

describe('Cart', function () {
  let log;

  beforeAll(function () {
    this.prices = { tea: 3 };
  });

  beforeEach(function () {
    jasmine.addMatchers({
      toBeEmptyCart: function () {
        return {
          compare: function (cart) {
            return { pass: cart.size === 0, message: 'Expected an empty cart' };
          },
        };
      },
    });
    log = jasmine.createSpyObj('log', ['info', 'warn']);
    spyOn(api, 'save').and.resolveTo({ id: 1 });
  });

  it('starts empty', function () {
    const cart = new Cart(this.prices, log);
    expect(cart).toBeEmptyCart();
    expect(cart.items).toEqual([]);
    expect(cart.isPaid).withContext('a new cart').toBeFalse();
  });

  it('refuses what has no price', function () {
    const cart = new Cart(this.prices, log);
    expect(() => cart.add('gold')).toThrowError('No price for gold');
    expect(log.warn.calls.count()).toBe(1);
    expect(log.warn.calls.mostRecent().args[0]).toMatch('gold$');
  });

  it('saves itself', async function () {
    const cart = new Cart(this.prices, log).add('tea');
    await expectAsync(cart.save()).toBeResolvedTo({ id: 1 });
    expect(api.save).toHaveBeenCalledWith(jasmine.objectContaining({ total: 3 }));
  });

  it('expires', function (done) {
    jasmine.clock().install();
    new Cart(this.prices, log).whenExpired().then(() => done(), done.fail);
    jasmine.clock().tick(60000);
    jasmine.clock().uninstall();
  });
});
