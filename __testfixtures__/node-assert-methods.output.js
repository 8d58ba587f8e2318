const assert = require('node:assert');
const { Basket, EmptyError, load } = require('../basket');

describe('Basket', () => {
  it('adds up', () => {
    const basket = new Basket(['pear', 'fig']);
    expect(basket).toBeInstanceOf(Basket);
    expect(basket.total()).toBeGreaterThan(0); // fruit is not free
    expect(basket.owner).toBeUndefined();
    expect(basket.isPaid).toBeFalsy();
    expect(basket.items).toHaveLength(2);
    expect(basket.items[0]).toBe('pear');
    expect(basket.items).toStrictEqual(['pear', 'fig']);
    expect(basket.toJSON()).toStrictEqual({ items: 2, paid: false });
    expect(basket.id).toMatch(/^b-\d+$/);
    assert(basket.total(), 12);
  });

  it('refuses nonsense', async () => {
    expect(() => new Basket([]).pay()).toThrow(EmptyError);
    expect(() => new Basket(1)).toThrow(/must be a list/);
    const expected = /^TypeError: items must be a list$/;
    expect(() => new Basket(1)).toThrow({
      asymmetricMatch: (error) => expected.test(String(error)),
    });
    expect(() => new Basket(['stone'])).toThrow(
      expect.objectContaining({ code: 'NO_FRUIT', message: expect.stringMatching(/stone/) }),
    );
    expect(() => new Basket(['stone'])).toThrow({ asymmetricMatch: (error) => {
        expect(error.items).toStrictEqual(['stone']);
        return true;
      } });
    await expect(load('nowhere')).rejects.toBeInstanceOf(EmptyError);
  });
});
