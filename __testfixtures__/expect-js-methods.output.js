var Basket = require('../basket');

describe('Basket', function () {
  it('adds up', function () {
    var basket = new Basket(['pear', 'fig']);
    expect(basket).toBeInstanceOf(Basket);
    expect(basket.isPaid).toBeFalsy();
    expect(basket.items).toHaveLength(2);
    expect(basket.items).toStrictEqual(['pear', 'fig']);
    expect(basket.items).toContain('fig');
    const actual = basket.total();
    expect(actual).toBeGreaterThanOrEqual(1);
    expect(actual).toBeLessThanOrEqual(5);
    expect(Array.isArray(basket.coupons)).toBe(true);
    expect(basket.coupons).toHaveLength(0);
    expect(basket).toHaveProperty('currency', 'EUR');
    expect(Object.keys(basket.toJSON()).sort()).toEqual(['items', 'paid']);
  });

  it('refuses nonsense', function () {
    expect(Basket.parse.bind(null, '{')).toThrow(/Unexpected/);
    expect(function () {
      new Basket(1);
    }).toThrow(TypeError);
    expect(function () {
      new Basket(['stone']);
    }).toThrow({ asymmetricMatch: function (error) {
      expect(error.code).toBe('NO_FRUIT');
      expect(error.items).toStrictEqual(['stone']);
      return true;
    } });
  });
});
