const { expect } = require('chai');

suite('a queue', () => {
  suiteSetup('connects', () => connect());
  test('starts empty', () => {
    expect(size()).to.equal(0);
  });
});
