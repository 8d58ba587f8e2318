it('answers a request', () => {
  const response = get('/health');
  expect(response).toHaveProperty('status', 200);
  expect(response).toHaveProperty('body.checks[0]');
  expect(Object.prototype.hasOwnProperty.call(response, 'headers')).toBe(true);
});
