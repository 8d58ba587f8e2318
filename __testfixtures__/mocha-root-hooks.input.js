exports.mochaHooks = {
  afterEach() {
    resetDatabase();
  },
};
