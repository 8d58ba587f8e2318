it('parses a config', () => {
  const config = parse('port = 80');
  expect(config).toBeInstanceOf(Config);
  expect(typeof config.port).toBe('number');
  expect(Array.isArray(config.hosts)).toBe(true);
  expect(typeof config.reload).toBe('function');
  expect(Object.isFrozen(config)).toBe(true);
});
