import expect from 'expect';

it('describes a form', () => {
  const form = describeForm();
  expect(form).toIncludeKeys(['name', 'fields']);
  expect(form).toInclude({ name: 'login' });
  expect(form.label).toMatch(/log in/i);
  expect(form).toMatch({ name: /^log/ });
});
