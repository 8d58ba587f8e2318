const { expect } = require('chai');

it('renders a page', () => {
  const page = render('about');
  expect(page.html).to.include('<h1>');
  expect(page.title).to.match(/^About/);
  expect(page.links).to.deep.include({ href: '/' });
  expect(page.meta).to.include({ lang: 'en' });
});
