jest.setMock('./modules/transport', { send: () => 'fake' });
const mailer = require('./modules/mailer');

it('sends through the mock', () => {
  expect(mailer.send()).toBe('fake');
});
