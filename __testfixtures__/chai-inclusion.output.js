const { expect: chaiExpect } = require('chai');

it('renders a page', () => {
  const page = render('about');
  expect(page.html).toContain('<h1>');
  expect(page.title).toMatch(/^About/);
  chaiExpect(page.links).to.deep.include({ href: '/' });
  expect(page.meta).toMatchObject({ lang: 'en' });
});
