afterEach(function () {
  resetDatabase();
});
