it('refuses bad input', () => {
  expect(() => parse('')).toThrow();
  expect(() => parse('{')).toThrow(SyntaxError);
  expect(() => parse('[1,')).toThrow(/end of input/);
  expect(() => parse('1')).not.toThrow();
});
