it('validates before it saves', () => {
  const save = jest.fn();
  expect(submit.bind(null, {}, save)).toThrow(/required/);
  expect(save).not.toHaveBeenCalled();
  submit({ name: 'ada' }, save);
  expect(save).toHaveBeenCalledWith('ada');
});
