var expect = require('expect.js');
var Basket = require('../basket');

describe('Basket', function () {
  it('adds up', function () {
    var basket = new Basket(['pear', 'fig']);
    expect(basket).to.be.a(Basket);
    expect(basket.isPaid).to.not.be.ok();
    expect(basket.items).to.have.length(2);
    expect(basket.items).to.eql(['pear', 'fig']);
    expect(basket.items).to.contain('fig');
    expect(basket.total()).to.be.within(1, 5);
    expect(basket.coupons).to.be.an('array').and.to.be.empty();
    expect(basket).to.have.property('currency', 'EUR');
    expect(basket.toJSON()).to.only.have.keys('paid', 'items');
  });

  it('refuses nonsense', function () {
    expect(Basket.parse).withArgs('{').to.throwError(/Unexpected/);
    expect(function () {
      new Basket(1);
    }).to.throwException(function (error) {
      expect(error).to.be.a(TypeError);
    });
    expect(function () {
      new Basket(['stone']);
    }).to.throwException(function (error) {
      expect(error.code).to.be('NO_FRUIT');
      expect(error.items).to.eql(['stone']);
    });
  });
});
