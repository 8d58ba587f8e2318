class Basket {
  constructor(onChange = () => {}) {
    this.items = [];
    this.onChange = onChange;
  }

  add(name, price) {
    if (price < 0) throw new RangeError('a price cannot be negative');
    this.items.push({ name, price });
    this.onChange(this.total());
  }

  total() {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }
}

module.exports = { Basket };
