import { find } from './find';

it('narrows', () => {
  const found: string | undefined = find('a');
  if (found === undefined) throw new Error('nothing found');
  expect(<string>found).toHaveLength(1);
});
