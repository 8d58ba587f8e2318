const { expect } = require('chai');

it('refuses bad input', () => {
  expect(() => parse('')).to.throw();
  expect(() => parse('{')).to.throw(SyntaxError);
  expect(() => parse('[1,')).to.throw(/end of input/);
  expect(() => parse('1')).to.not.throw();
});
