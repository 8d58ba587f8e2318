import legacyExpect from 'expect';

it('describes a form', () => {
  const form = describeForm();
  expect(Object.keys(form)).toEqual(expect.arrayContaining(['name', 'fields']));
  legacyExpect(form).toInclude({ name: 'login' });
  expect(form.label).toMatch(/log in/i);
  expect(form).toMatchObject({ name: expect.stringMatching(/^log/) });
});
