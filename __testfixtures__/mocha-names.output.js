const { expect } = require('chai');

describe('a queue', () => {
  // connects
  beforeAll(() => connect());
  test('starts empty', () => {
    expect(size()).to.equal(0);
  });
});
