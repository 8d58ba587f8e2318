const proxyquire = require('proxyquire').noCallThru();

it('sends through the stub', () => {
  const mailer = proxyquire('./modules/mailer', { './transport': { send: () => 'fake' } });
  expect(mailer.send()).toBe('fake');
});
