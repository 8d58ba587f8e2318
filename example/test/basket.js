const { expect } = require('chai');
const { Basket } = require('../basket');

describe('a basket', () => {
  context('that is new', () => {
    it('holds nothing', () => {
      expect(new Basket().items).to.be.empty;
    });
  });

  it('lists what is added', () => {
    const basket = new Basket();
    basket.add('tea', 3);
    expect(basket.items[0]).to.exist;
    expect(basket.items[0]).to.have.keys('price', 'name');
    expect(basket.total()).to.equal(3, 'one item');
  });

  it('refuses a negative price', () => {
    expect(() => new Basket().add('tea', -1)).to.throw(RangeError, 'negative');
  });
});
