beforeEach(() => {
  jest.resetModules();
  jest.setMock('./modules/transport', { send: () => 'fake' });
});

afterEach(() => {
  jest.dontMock('./modules/transport');
  jest.resetModules();
});

it('sends through the mock', () => {
  expect(require('./modules/mailer').send()).toBe('fake');
});
