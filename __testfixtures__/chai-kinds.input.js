const { expect } = require('chai');

it('parses a config', () => {
  const config = parse('port = 80');
  expect(config).to.be.an.instanceof(Config);
  expect(config.port).to.be.a('number');
  expect(config.hosts).to.be.an('array');
  expect(config).to.respondTo('reload');
  expect(config).to.be.frozen;
});
