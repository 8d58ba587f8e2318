describe('the database', function () {
  before(function () {
    this.db = open();
  });

  after(function () {
    this.db.close();
  });

  it('reads', function () {
    this.db.read('a');
  });
});
