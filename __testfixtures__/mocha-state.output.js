describe('the database', function () {
  let db;

  beforeAll(function () {
    db = open();
  });

  afterAll(function () {
    db.close();
  });

  it('reads', function () {
    db.read('a');
  });
});
