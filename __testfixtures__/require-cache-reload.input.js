it('loads one module anew', () => {
  const first = require('./modules/transport');
  delete require.cache[require.resolve('./modules/transport')];
  expect(require('./modules/transport')).not.toBe(first);
});

afterEach(() => {
  Object.keys(require.cache).forEach((key) => delete require.cache[key]);
});
