const chai = require('chai');
chai.use(require('chai-as-promised'));
const { expect } = chai;

it('loads a file', async () => {
  await expect(load('a.txt')).to.eventually.equal('text');
  await expect(load('a.json')).to.become({ a: 1 });
  await expect(load('missing')).to.be.rejectedWith(/not found/);
});
