it('sends through the stub', () => {
  let mailer;
  jest.setMock('./modules/transport', { send: () => 'fake' });
  jest.isolateModules(() => {
    mailer = require('./modules/mailer');
  });
  jest.dontMock('./modules/transport');
  expect(mailer.send()).toBe('fake');
});
