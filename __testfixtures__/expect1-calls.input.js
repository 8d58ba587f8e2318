import expect from 'expect';

it('validates before it saves', () => {
  const save = expect.createSpy();
  expect(submit).withArgs({}, save).toThrow(/required/);
  expect(save).toNotHaveBeenCalled();
  submit({ name: 'ada' }, save);
  expect(save).toHaveBeenCalledWith('ada');
});
