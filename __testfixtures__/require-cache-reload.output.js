it('loads one module anew', () => {
  const first = require('./modules/transport');
  jest.resetModules();
  expect(require('./modules/transport')).not.toBe(first);
});

afterEach(() => {
  jest.resetModules();
});
