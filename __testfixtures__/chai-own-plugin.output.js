const chai = require('chai');
const { expect: chaiExpect } = chai;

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
  chaiExpect(get('/')).to.have.status(200);
  expect(get('/').body).toBe('Home');
});
