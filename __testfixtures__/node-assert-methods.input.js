const assert = require('node:assert');
const { Basket, EmptyError, load } = require('../basket');

describe('Basket', () => {
  it('adds up', () => {
    const basket = new Basket(['pear', 'fig']);
    assert(basket instanceof Basket);
    assert.ok(basket.total() > 0, 'fruit is not free');
    assert(basket.owner === undefined && !basket.isPaid);
    assert.equal(basket.items.length, 2);
    assert.strictEqual('pear', basket.items[0]);
    assert.deepEqual(basket.items, ['pear', 'fig']);
    assert.deepStrictEqual(basket.toJSON(), { items: 2, paid: false });
    assert.match(basket.id, /^b-\d+$/);
    assert(basket.total(), 12);
  });

  it('refuses nonsense', async () => {
    assert.throws(() => new Basket([]).pay(), EmptyError);
    assert.throws(() => new Basket(1), /must be a list/);
    assert.throws(() => new Basket(1), /^TypeError: items must be a list$/);
    assert.throws(() => new Basket(['stone']), { code: 'NO_FRUIT', message: /stone/ });
    assert.throws(
      () => new Basket(['stone']),
      (error) => {
        assert.deepStrictEqual(error.items, ['stone']);
        return true;
      },
    );
    await assert.rejects(load('nowhere'), EmptyError);
  });
});
