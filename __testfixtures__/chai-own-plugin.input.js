const chai = require('chai');
const { expect } = chai;

chai.Assertion.addMethod('status', function (code) {
  const response = this._obj;
  this.assert(
    response.statusCode === code,
    'expected the response to have status #{exp}, but got #{act}',
    'expected the response not to have status #{exp}',
    code,
    response.statusCode,
  );
});

it('finds the page', () => {
  expect(get('/')).to.have.status(200);
  expect(get('/').body).to.equal('Home');
});
