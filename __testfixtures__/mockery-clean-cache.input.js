const mockery = require('mockery');

beforeEach(() => {
  mockery.enable({ useCleanCache: true });
  mockery.registerAllowable('./modules/mailer');
  mockery.registerMock('./transport', { send: () => 'fake' });
});

afterEach(() => {
  mockery.deregisterAll();
  mockery.disable();
});

it('sends through the mock', () => {
  expect(require('./modules/mailer').send()).toBe('fake');
});
