it('answers a request', () => {
  const response = get('/health');
  expect(response.status).toBe(200);
  expect(response).toHaveProperty('body.checks[0]');
  expect(Object.prototype.hasOwnProperty.call(response, 'headers')).toBe(true);
});
